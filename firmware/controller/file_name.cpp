#include "firmware/controller/file_name.h"

#include <algorithm>

#include "formats/core/g6_messages.h"

namespace patc::controller {
namespace {

bool is_allowed_in_name(char c) {
  constexpr std::string_view kReserved = "/\\:*?\"<>|\x7F";
  return static_cast<uint8_t>(c) >= ' ' && kReserved.find(c) == std::string_view::npos;
}

bool continues_utf8_character(char c) { return (c & 0xC0) == 0x80; }

}  // namespace

FileName& FileName::append(std::string_view text) {
  const size_t count = std::min(text.size(), text_.size() - size_);
  std::copy_n(text.begin(), count, text_.begin() + size_);
  size_ += count;
  return *this;
}

bool is_valid_pattern_name(std::string_view name) {
  return card::is_listed(name) && name.front() != ' ' &&
         std::all_of(name.begin(), name.end(), is_allowed_in_name);
}

FileName with_clash_prefix(std::string_view name, int number) {
  FileName result(g6::Message().text("X").decimal(number, 3).text("_").view().text());
  const size_t extension_size = card::kPatternExtension.size();
  const size_t room = card::kMaxFileNameBytes - result.view().size() - extension_size;
  size_t stem_size = std::min(name.size() - extension_size, room);
  while (stem_size > 0 && continues_utf8_character(name[stem_size])) --stem_size;
  return result.append({name.data(), stem_size})
      .append({name.data() + name.size() - extension_size, extension_size});
}

}  // namespace patc::controller
