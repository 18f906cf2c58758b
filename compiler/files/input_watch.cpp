#include "compiler/files/input_watch.h"

#include <sys/stat.h>

#include <optional>

#include "formats/io/error.h"

namespace patc {
namespace {

std::optional<InputWatch::Version> version_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return InputWatch::Version{static_cast<int64_t>(status.st_ino), status.st_size,
                             status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

}  // namespace

InputWatch::InputWatch(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    if (const auto version = version_of(path)) files_.emplace_back(path, *version);
  }
}

void InputWatch::check_unchanged() const {
  for (const auto& [path, version] : files_) {
    if (version_of(path) != version) throw Error(path + " changed while it was being read");
  }
}

}  // namespace patc
