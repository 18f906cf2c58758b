#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc::test {

Bytes read_bytes(const std::string& path);
std::string read_text(const std::string& path);

/// The sorted names in a folder that end in `ending`.
std::vector<std::string> list_names(const std::string& folder, std::string_view ending = "");
std::vector<std::string> list_paths(const std::string& folder, std::string_view ending = "");

/// A new folder that is removed with all that it holds.
class TempDir {
 public:
  TempDir();
  TempDir(const TempDir&) = delete;
  TempDir& operator=(const TempDir&) = delete;
  ~TempDir();

  const std::string& path() const { return path_; }
  std::string path(const std::string& relative) const { return path_ + "/" + relative; }
  bool has(const std::string& relative) const;

  /// Both make the folders on the way, and return the full path.
  std::string write(const std::string& relative, std::string_view text) const;
  std::string write(const std::string& relative, const Bytes& bytes) const;

 private:
  std::string path_;
};

}  // namespace patc::test
