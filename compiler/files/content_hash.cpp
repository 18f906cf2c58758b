#include "compiler/files/content_hash.h"

#include <fmt/core.h>
#include <xxhash.h>

// This redirects the calls below to the machine's best vector unit.
#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h>
#endif

namespace patc {

ContentHash::ContentHash() : state_(XXH3_createState(), XXH3_freeState) {
  if (!state_) throw std::bad_alloc();
  XXH3_128bits_reset(state_.get());
}

void ContentHash::add(std::span<const uint8_t> bytes) {
  XXH3_128bits_update(state_.get(), bytes.data(), bytes.size());
}

std::string ContentHash::text() const {
  const XXH128_hash_t hash = XXH3_128bits_digest(state_.get());
  return fmt::format("xxh128:{:016x}{:016x}", hash.high64, hash.low64);
}

std::string content_hash_of(std::span<const uint8_t> bytes) {
  ContentHash hash;
  hash.add(bytes);
  return hash.text();
}

std::string content_hash_of(const ByteSource& source) {
  ContentHash hash;
  for_each_chunk(source, [&](std::span<const uint8_t> chunk) { hash.add(chunk); });
  return hash.text();
}

}  // namespace patc
