#include "formats/fat32/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <set>

#include "formats/core/ascii.h"
#include "formats/io/error.h"

namespace patc::fat32 {
namespace {

constexpr size_t kMaxLongNameUnits = 255;
constexpr char32_t kHighSurrogate = 0xD800;
constexpr char32_t kLowSurrogate = 0xDC00;
constexpr char32_t kSurrogateBits = 0x3FF;
constexpr char32_t kFirstPairedCode = 0x10000;
constexpr char32_t kLastCode = 0x10FFFF;

void append_as_utf8(char32_t code, std::string& text) {
  const int tail_count = (code >= 0x80) + (code >= 0x800) + (code >= kFirstPairedCode);
  const int lead = tail_count == 0 ? 0 : 0xFF80 >> tail_count;
  text += static_cast<char>(lead | code >> 6 * tail_count);
  for (int i = tail_count - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
  }
}

/// Lenient: the caller finds bad UTF-8 by converting back.
std::u16string to_utf16(std::string_view text) {
  std::u16string units;
  for (size_t i = 0; i < text.size();) {
    const auto lead = static_cast<uint8_t>(text[i++]);
    const int length = std::min(4, std::countl_one(lead));
    char32_t code = lead & 0x7F >> length;
    for (int taken = 1; taken < length && i < text.size(); ++taken) {
      code = code << 6 | (text[i++] & 0x3F);
    }
    if (code >= kFirstPairedCode && code <= kLastCode) {
      units += static_cast<char16_t>(kHighSurrogate + ((code - kFirstPairedCode) >> 10));
      code = kLowSurrogate + (code & kSurrogateBits);
    }
    units += static_cast<char16_t>(code);
  }
  return units;
}

char to_short_character(char c) {
  if (c >= 'a' && c <= 'z') return static_cast<char>(c - 'a' + 'A');
  return is_ascii_alphanumeric(c) || c == '-' || c == '~' ? c : '_';
}

struct ShortName {
  std::string base;
  std::string extension;

  explicit ShortName(std::string_view name) {
    const size_t dot = name.rfind('.');
    const bool has_extension = dot != std::string_view::npos && dot != 0;
    base = name.substr(0, std::min(kShortBaseBytes, has_extension ? dot : name.size()));
    if (has_extension) extension = name.substr(dot + 1, kShortNameBytes - kShortBaseBytes);
    std::ranges::transform(base, base.begin(), to_short_character);
    std::ranges::transform(extension, extension.begin(), to_short_character);
  }

  bool spells(std::string_view name) const {
    return equals_ignoring_case(name, extension.empty() ? base : base + "." + extension);
  }

  std::string padded(const std::string& tail = "") const {
    return fmt::format("{:8}{:3}", base.substr(0, kShortBaseBytes - tail.size()) + tail, extension);
  }
};

}  // namespace

std::u16string to_long_name(std::string_view utf8) {
  const auto refuse = [&](std::string_view reason) {
    throw Error(fmt::format("a card cannot hold the name '{}': {}; rename it", utf8, reason));
  };
  std::u16string name = to_utf16(utf8);
  if (from_long_name(name) != utf8) refuse("it is not UTF-8");
  if (name.empty() || name.size() > kMaxLongNameUnits) refuse("it must have 1 to 255 characters");
  if (name.back() == '.' || name.back() == ' ') refuse("it ends in a dot or a space");
  if (utf8.find_first_of(R"("*/:<>?\|)") != std::string_view::npos ||
      std::ranges::any_of(name, [](char16_t unit) { return unit < ' ' || unit == 0x7F; })) {
    refuse(R"(FAT forbids control characters and " * / : < > ? \ |)");
  }
  return name;
}

std::string from_long_name(std::u16string_view name) {
  const auto is_half = [&](size_t i, char32_t half) {
    return i < name.size() && (name[i] & ~kSurrogateBits) == half;
  };
  std::string text;
  for (size_t i = 0; i < name.size(); ++i) {
    char32_t code = name[i];
    if (is_half(i, kHighSurrogate) && is_half(i + 1, kLowSurrogate)) {
      code = kFirstPairedCode + ((code & kSurrogateBits) << 10 | (name[++i] & kSurrogateBits));
    } else if (is_half(i, kHighSurrogate) || is_half(i, kLowSurrogate)) {
      code = U'\uFFFD';
    }
    append_as_utf8(code, text);
  }
  return text;
}

std::vector<std::string> make_short_names(const std::vector<std::string>& names) {
  std::set<std::string> folded_names;
  std::set<std::string> taken;
  for (const std::string& name : names) {
    std::string folded = name;
    std::ranges::transform(folded, folded.begin(), ascii_lower);
    if (!folded_names.insert(folded).second) {
      throw Error(fmt::format("two files are called '{}', since a card ignores letter case", name));
    }
    // A name that is its own short name must not become the alias of another.
    if (const ShortName own(name); own.spells(name)) taken.insert(own.padded());
  }

  std::vector<std::string> short_names;
  for (const std::string& name : names) {
    const ShortName basis(name);
    int number = 1;
    const auto numbered = [&] { return basis.padded(fmt::format("~{}", number)); };
    while (!basis.spells(name) && !taken.insert(numbered()).second) ++number;
    short_names.push_back(basis.spells(name) ? basis.padded() : numbered());
  }
  return short_names;
}

}  // namespace patc::fat32
