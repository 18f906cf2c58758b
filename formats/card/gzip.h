// Gzip for card images, which are large and mostly zeros.
#pragma once

#include <memory>

#include "formats/io/byte_sink.h"
#include "formats/io/byte_source.h"

struct z_stream_s;

namespace patc {

bool is_gzip(const ByteSource& file);

/// What `file` unpacks to. It is unpacked into a sparse temporary file, and only as far as it is
/// read, so size() takes as long as reading all of it. Damage throws DataError.
SharedBytes open_gzip(SharedBytes file);

/// Compresses into `out`, with no name or date in the header.
class GzipWriter final : public ByteSink {
 public:
  explicit GzipWriter(ByteSink& out);

  void write(std::span<const uint8_t> bytes) override;
  void write_zeros(uint64_t byte_count) override;
  void finish();

 private:
  Bytes compress(std::span<const uint8_t> bytes, int flush_mode);

  ByteSink& out_;
  std::shared_ptr<z_stream_s> stream_;
  uint32_t crc_ = 0;
  uint64_t size_ = 0;
};

}  // namespace patc
