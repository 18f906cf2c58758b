// XXH3-128, as `xxhsum -H2` prints it. It identifies content at the speed of memory; it is no
// defence against forgery.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "formats/io/byte_source.h"

struct XXH3_state_s;

namespace patc {

class ContentHash {
 public:
  ContentHash();

  void add(std::span<const uint8_t> bytes);
  /// "xxh128:" and 32 hexadecimal digits.
  std::string text() const;

 private:
  std::shared_ptr<XXH3_state_s> state_;
};

std::string content_hash_of(std::span<const uint8_t> bytes);
std::string content_hash_of(const ByteSource& source);

}  // namespace patc
