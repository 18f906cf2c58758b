// Places in the text files that users write.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace patc {

class TextFile {
 public:
  /// `text` is UTF-8 with \n line ends.
  TextFile(std::string path, std::string text);

  const std::string& path() const { return path_; }
  const std::string& text() const { return text_; }

  /// Counts from 1.
  int line_at(size_t offset) const;
  size_t line_start(int line) const { return line_starts_[line - 1]; }

 private:
  std::string path_;
  std::string text_;
  std::vector<size_t> line_starts_;
};

struct Location {
  std::shared_ptr<const TextFile> file;  ///< Null for a message about no place in particular.
  size_t offset = 0;
  /// Inside an expansion, such as "az = 45, speed = 2".
  std::shared_ptr<const std::string> values_in_use;

  /// Both count from 1; columns are characters, not bytes.
  int line() const { return file->line_at(offset); }
  int column() const;

  /// The parts of its line on either side.
  std::string_view text_before() const;
  std::string_view text_after() const;
};

}  // namespace patc
