// Random access to bytes, wherever they are: in a file, in memory or inside a card image.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace patc {

using Bytes = std::vector<uint8_t>;

/// How much to read or write at a time: few system calls, yet within a core's cache.
inline constexpr size_t kChunkBytes = size_t{256} << 10;

/// May be read from several threads at once.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// What to call these bytes in a message.
  virtual const std::string& name() const = 0;
  virtual uint64_t size() const = 0;
  /// Fills all of `out`, or throws Error.
  virtual void read(uint64_t offset, std::span<uint8_t> out) const = 0;

  /// The first `limit` bytes, or all of them if there are fewer.
  Bytes head(size_t limit) const;
  Bytes read_all() const { return head(size()); }
};

using SharedBytes = std::shared_ptr<const ByteSource>;

/// Opens a regular file. Reading throws once the file has changed since it was opened.
SharedBytes open_file(const std::string& path);
SharedBytes bytes_in_memory(std::string name, Bytes bytes);

/// Calls `visit(std::span<const uint8_t>)` on consecutive pieces, in constant memory.
template <typename Visit>
void for_each_chunk(const ByteSource& source, Visit visit) {
  Bytes buffer(std::min<uint64_t>(kChunkBytes, source.size()));
  for (uint64_t offset = 0; offset < source.size(); offset += buffer.size()) {
    const std::span chunk(buffer.data(), std::min<uint64_t>(buffer.size(), source.size() - offset));
    source.read(offset, chunk);
    visit(std::span<const uint8_t>(chunk));
  }
}

}  // namespace patc
