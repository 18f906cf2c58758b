// How a controller turns the files on its card into pattern ids, and the manifests that record it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/core/ascii.h"
#include "formats/core/endian.h"

namespace patc::card {

inline constexpr std::string_view kPatternFolder = "patterns";
inline constexpr std::string_view kPatternExtension = ".pat";
inline constexpr std::string_view kBinaryManifestName = "MANIFEST.bin";
inline constexpr std::string_view kTextManifestName = "MANIFEST.txt";
inline constexpr int kMaxPatternCount = 256;
inline constexpr size_t kMaxFileNameBytes = 63;

/// Whether a plain file of this name gets an id. Ids count from 1 in byte-wise order of name.
constexpr bool is_listed(std::string_view file_name) {
  return ends_with_ignoring_case(file_name, kPatternExtension) && file_name.front() != '.' &&
         file_name.size() <= kMaxFileNameBytes;
}

/// The "Pattern Set ID": 32-bit FNV-1a of the file names. Add them in id order.
class SetId {
 public:
  constexpr void add(std::string_view file_name) {
    for (const char c : file_name) mix(c);
    mix('\n');
  }
  constexpr uint32_t value() const { return hash_; }

 private:
  constexpr void mix(char c) { hash_ = (hash_ ^ static_cast<uint8_t>(c)) * 16777619U; }

  uint32_t hash_ = 2166136261U;
};

constexpr std::array<uint8_t, 6> binary_manifest(uint16_t pattern_count, uint32_t unix_time_s) {
  std::array<uint8_t, 6> bytes{};
  store_le16(bytes.data(), pattern_count);
  store_le32(bytes.data() + 2, unix_time_s);
  return bytes;
}

}  // namespace patc::card
