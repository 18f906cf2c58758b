#include "formats/card/gzip.h"

#include <fcntl.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>

#include "formats/core/endian.h"
#include "formats/io/error.h"
#include "formats/io/file_descriptor.h"

namespace patc {
namespace {

/// Magic, deflate, no flags, no time, no hints, unknown system.
constexpr std::array<uint8_t, 10> kGzipHeader = {0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF};
constexpr size_t kGzipMagicSize = 3;
constexpr int kExpectGzipWrapper = 16;
constexpr int kDefaultMemoryLevel = 8;
constexpr size_t kZeroBlockBytes = size_t{1} << 20;

FileDescriptor make_nameless_file() {
  const char* variable = std::getenv("TMPDIR");
  const std::string folder = variable != nullptr && *variable != '\0' ? variable : "/tmp";
  std::string path = folder + "/patc-XXXXXX";
  FileDescriptor file(::mkostemp(path.data(), O_CLOEXEC));
  if (!file.is_open()) throw_system_error("make a temporary file in", folder);
  ::unlink(path.c_str());
  return file;
}

/// Unpacks a gzip file into a temporary one, a piece at a time.
class Unpacker {
 public:
  explicit Unpacker(SharedBytes packed) : packed_(std::move(packed)) {
    if (inflateInit2(&stream_, MAX_WBITS + kExpectGzipWrapper) != Z_OK) throw std::bad_alloc();
  }
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  ~Unpacker() { inflateEnd(&stream_); }

  /// Returns how many bytes file() holds, which is fewer than `wanted` only at the end.
  uint64_t unpack_to(uint64_t wanted) {
    while (unpacked_size_ < wanted && !has_ended()) unpack_piece();
    return unpacked_size_;
  }
  int file() const { return file_.get(); }

 private:
  bool is_input_spent() const { return stream_.avail_in == 0 && read_size_ == packed_->size(); }
  bool has_ended() const { return status_ == Z_STREAM_END && is_input_spent(); }

  void unpack_piece() {
    if (status_ == Z_STREAM_END) inflateReset(&stream_);  // Another member follows.
    if (stream_.avail_in == 0) {
      input_.resize(std::min<uint64_t>(kChunkBytes, packed_->size() - read_size_));
      packed_->read(read_size_, input_);
      read_size_ += input_.size();
      stream_.next_in = input_.data();
      stream_.avail_in = input_.size();
    }
    stream_.next_out = output_.data();
    stream_.avail_out = output_.size();
    status_ = inflate(&stream_, Z_NO_FLUSH);
    if (status_ != Z_OK && status_ != Z_STREAM_END) {
      throw DataError(packed_->name() + " is a damaged gzip file: " +
                      (stream_.msg != nullptr ? stream_.msg : "it is cut short"));
    }
    append(std::span(output_).first(output_.size() - stream_.avail_out));
  }

  void append(std::span<const uint8_t> piece) {
    const auto end = static_cast<off_t>(unpacked_size_ + piece.size());
    if (is_all_zeros(piece)) piece = {};
    while (!piece.empty()) {
      const ssize_t count = ::pwrite(file(), piece.data(), piece.size(), end - std::ssize(piece));
      if (count < 0) throw_system_error("unpack", packed_->name());
      piece = piece.subspan(count);
    }
    if (::ftruncate(file(), end) != 0) throw_system_error("unpack", packed_->name());
    unpacked_size_ = end;
  }

  SharedBytes packed_;
  FileDescriptor file_ = make_nameless_file();
  z_stream stream_{};
  int status_ = Z_OK;
  Bytes input_;
  Bytes output_ = Bytes(kChunkBytes);
  uint64_t read_size_ = 0;
  uint64_t unpacked_size_ = 0;
};

class GzipBytes final : public ByteSource {
 public:
  explicit GzipBytes(SharedBytes packed) : name_(packed->name()), unpacker_(std::move(packed)) {}

  const std::string& name() const override { return name_; }
  uint64_t size() const override { return unpack_to(UINT64_MAX); }

  void read(uint64_t offset, std::span<uint8_t> out) const override {
    const uint64_t end = offset + out.size();
    if (unpack_to(end) < end) throw DataError(name_ + " ends too early");
    if (::pread(unpacker_.file(), out.data(), out.size(), static_cast<off_t>(offset)) !=
        std::ssize(out)) {
      throw_system_error("unpack", name_);
    }
  }

 private:
  uint64_t unpack_to(uint64_t wanted) const {
    const std::scoped_lock lock(mutex_);
    return unpacker_.unpack_to(wanted);
  }

  std::string name_;
  mutable std::mutex mutex_;
  mutable Unpacker unpacker_;
};

}  // namespace

bool is_gzip(const ByteSource& file) {
  return std::ranges::equal(file.head(kGzipMagicSize),
                            std::span(kGzipHeader).first(kGzipMagicSize));
}

SharedBytes open_gzip(SharedBytes file) { return std::make_shared<GzipBytes>(std::move(file)); }

// zlib makes bare deflate data, and the wrapper is written here, so that write_zeros() can add
// blocks that zlib has not seen.
GzipWriter::GzipWriter(ByteSink& out)
    : out_(out), stream_(new z_stream{}, [](z_stream* stream) {
        deflateEnd(stream);
        delete stream;
      }) {
  if (deflateInit2(stream_.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, -MAX_WBITS,
                   kDefaultMemoryLevel, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  out_.write(kGzipHeader);
}

Bytes GzipWriter::compress(std::span<const uint8_t> bytes, int flush_mode) {
  constexpr size_t kStepBytes = 16384;
  stream_->next_in = const_cast<uint8_t*>(bytes.data());
  stream_->avail_in = bytes.size();
  Bytes packed;
  do {
    packed.resize(packed.size() + kStepBytes);
    stream_->next_out = &packed[packed.size() - kStepBytes];
    stream_->avail_out = kStepBytes;
    deflate(stream_.get(), flush_mode);
  } while (stream_->avail_out == 0);
  packed.resize(packed.size() - stream_->avail_out);
  return packed;
}

void GzipWriter::write(std::span<const uint8_t> bytes) {
  if (bytes.empty()) return;
  crc_ = crc32_z(crc_, bytes.data(), bytes.size());
  size_ += bytes.size();
  out_.write(compress(bytes, Z_NO_FLUSH));
}

void GzipWriter::write_zeros(uint64_t byte_count) {
  const Bytes zeros(std::min<uint64_t>(byte_count, kZeroBlockBytes));
  if (byte_count >= kZeroBlockBytes) {
    // Between two full flushes, compressed data stands alone and can be repeated.
    out_.write(compress({}, Z_FULL_FLUSH));
    const Bytes packed = compress(zeros, Z_FULL_FLUSH);
    const uLong zeros_crc = crc32_z(0, zeros.data(), zeros.size());
    for (; byte_count >= kZeroBlockBytes; byte_count -= kZeroBlockBytes) {
      out_.write(packed);
      crc_ = crc32_combine(crc_, zeros_crc, kZeroBlockBytes);
      size_ += kZeroBlockBytes;
    }
  }
  write(std::span(zeros).first(byte_count));
}

void GzipWriter::finish() {
  out_.write(compress({}, Z_FINISH));
  std::array<uint8_t, 8> trailer{};
  store_le32(trailer.data(), crc_);
  store_le32(&trailer[4], static_cast<uint32_t>(size_));
  out_.write(trailer);
}

}  // namespace patc
