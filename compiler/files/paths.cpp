#include "compiler/files/paths.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/filesystem.hpp>

#include "formats/io/error.h"

namespace patc {
namespace fs = boost::filesystem;

std::string with_forward_slashes(std::string path) {
  std::replace(path.begin(), path.end(), '\\', '/');
  return path;
}

std::string path_from(const std::string& file_path, const std::string& written) {
  const std::string path = with_forward_slashes(written);
  return path.starts_with('/') ? path : (fs::path(file_path).parent_path() / path).string();
}

std::string file_name_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string folder_of(const std::string& path) {
  const fs::path folder = fs::path(path).parent_path();
  return folder.empty() ? "." : folder.string();
}

bool is_folder(const std::string& path) {
  boost::system::error_code ignored;
  return fs::is_directory(path, ignored);
}

bool is_file(const std::string& path) {
  boost::system::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

bool is_same_file(const std::string& a, const std::string& b) {
  boost::system::error_code ignored;
  return fs::equivalent(a, b, ignored);
}

bool is_taken(const std::string& path) {
  boost::system::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

void refuse_to_overwrite(const std::string& input, const std::string& output) {
  if (!is_same_file(input, output)) return;
  throw Error(fmt::format("the output {} would overwrite the input; name another", output));
}

std::vector<std::string> list_folder(const std::string& folder) {
  std::vector<std::string> names;
  boost::system::error_code failure;
  for (fs::directory_iterator entry(folder, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    names.push_back(entry->path().filename().string());
  }
  if (failure) throw Error(fmt::format("cannot list {}: {}", folder, failure.message()));
  std::sort(names.begin(), names.end());
  return names;
}

void make_folder(const std::string& folder) {
  boost::system::error_code failure;
  fs::create_directories(folder, failure);
  if (is_folder(folder)) return;
  throw Error(fmt::format("cannot make the folder {}: {}", folder,
                          is_file(folder) ? "a file has that name" : failure.message()));
}

}  // namespace patc
