#include "compiler/text/number.h"

#include <charconv>
#include <cstdint>

#include "compiler/text/encoding.h"
#include "formats/core/ascii.h"

namespace patc {

std::optional<Quantity> parse_quantity(std::string_view text) {
  text = trim(text);
  bool is_negative = false;
  // Word processors and PDF files have a minus sign or an en dash for the hyphen.
  for (const std::string_view sign : {"+", "-", "\u2212", "\u2013"}) {
    if (!text.starts_with(sign)) continue;
    is_negative = sign != "+";
    text.remove_prefix(sign.size());
    break;
  }
  if (text.empty() || !(is_ascii_digit(text[0]) || text[0] == '.')) return std::nullopt;

  const char* end = text.data() + text.size();
  double value = 0;
  std::from_chars_result parsed{};
  if (text.starts_with("0x")) {
    uint32_t whole = 0;
    parsed = std::from_chars(text.data() + 2, end, whole, 16);
    value = whole;
  } else {
    parsed = std::from_chars(text.data(), end, value);
  }
  if (parsed.ec != std::errc()) return std::nullopt;
  return Quantity{is_negative && value != 0 ? -value : value, trim({parsed.ptr, end})};
}

}  // namespace patc
