// The names of pattern files.
#pragma once

#include <array>
#include <string_view>

#include "formats/core/card_rules.h"

namespace patc::controller {

class FileName {
 public:
  FileName() = default;
  explicit FileName(std::string_view text) { append(text); }

  /// Drops what does not fit.
  FileName& append(std::string_view text);

  std::string_view view() const { return {text_.data(), size_}; }

 private:
  std::array<char, card::kMaxFileNameBytes> text_{};
  uint8_t size_ = 0;
};

/// Whether a host may give a pattern this name: one that stays inside the pattern folder, that FAT
/// stores unchanged, and that is still listed after a reboot.
bool is_valid_pattern_name(std::string_view name);

inline constexpr int kMaxClashNumber = 999;

/// "X001_name.pat". A valid name that would grow too long loses the end of its stem.
FileName with_clash_prefix(std::string_view name, int number);

}  // namespace patc::controller
