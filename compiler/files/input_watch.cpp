#include "compiler/files/input_watch.h"

#include <sys/stat.h>

#include <optional>

namespace patc {
namespace {

std::optional<FileVersion> version_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileVersion(status);
}

}  // namespace

InputWatch::InputWatch(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    if (const auto version = version_of(path)) files_.emplace_back(path, *version);
  }
}

void InputWatch::check_unchanged() const {
  for (const auto& [path, version] : files_) {
    if (version_of(path) != version) throw_changed_while_read(path);
  }
}

}  // namespace patc
