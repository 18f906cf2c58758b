#include "compiler/text/location.h"

#include <algorithm>

#include "compiler/text/encoding.h"

namespace patc {

TextFile::TextFile(std::string path, std::string text)
    : path_(std::move(path)), text_(std::move(text)), line_starts_{0} {
  for (size_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\n') line_starts_.push_back(i + 1);
  }
}

int TextFile::line_at(size_t offset) const {
  return static_cast<int>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                          line_starts_.begin());
}

int Location::column() const { return character_count(text_before()) + 1; }

std::string_view Location::text_before() const {
  return std::string_view(file->text()).substr(0, offset).substr(file->line_start(line()));
}

std::string_view Location::text_after() const {
  const std::string_view text = file->text();
  const std::string_view rest = text.substr(std::min(offset, text.size()));
  return rest.substr(0, rest.find('\n'));
}

}  // namespace patc
