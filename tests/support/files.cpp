#include "tests/support/files.h"

#include <algorithm>
#include <boost/filesystem.hpp>
#include <fstream>

#include "formats/io/error.h"

namespace patc::test {
namespace fs = boost::filesystem;

Bytes read_bytes(const std::string& path) { return open_file(path)->read_all(); }

std::string read_text(const std::string& path) {
  const Bytes bytes = read_bytes(path);
  return {bytes.begin(), bytes.end()};
}

std::vector<std::string> list_names(const std::string& folder, std::string_view ending) {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    std::string name = entry.path().filename().string();
    if (name.ends_with(ending)) names.push_back(std::move(name));
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::vector<std::string> list_paths(const std::string& folder, std::string_view ending) {
  std::vector<std::string> paths = list_names(folder, ending);
  for (std::string& path : paths) path.insert(0, folder + "/");
  return paths;
}

TempDir::TempDir() : path_((fs::temp_directory_path() / "patc-test-XXXXXX").string()) {
  if (::mkdtemp(path_.data()) == nullptr) throw_system_error("create", path_);
}

TempDir::~TempDir() {
  boost::system::error_code ignored;
  fs::remove_all(path_, ignored);
}

bool TempDir::has(const std::string& relative) const { return fs::exists(path(relative)); }

std::string TempDir::write(const std::string& relative, std::string_view text) const {
  std::string file = path(relative);
  fs::create_directories(fs::path(file).parent_path());
  std::ofstream out(file, std::ios::binary);
  if (!(out << text).flush()) throw_system_error("write", file);
  return file;
}

std::string TempDir::write(const std::string& relative, const Bytes& bytes) const {
  return write(relative, std::string(bytes.begin(), bytes.end()));
}

}  // namespace patc::test
