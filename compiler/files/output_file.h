// Writing files. Every failure throws Error with the path and the cause.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "formats/io/file_descriptor.h"

namespace patc {

inline std::span<const uint8_t> as_bytes(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

/// A file that does not exist yet.
class NewFile {
 public:
  /// Messages call it `shown_path`, which is where it will end up.
  NewFile(const std::string& path, std::string shown_path);
  /// Takes a file that is open and empty.
  NewFile(FileDescriptor file, std::string shown_path);

  void write(std::span<const uint8_t> bytes);
  /// Adds zeros, as a hole where the file system can.
  void skip(uint64_t byte_count);
  /// Flushes to the disk and closes.
  void finish();

 private:
  std::string shown_path_;
  FileDescriptor file_;
};

/// A file that appears whole or not at all. Until commit(), what was at the path stays. Where the
/// file system allows, the new one has no name till then, so that a killed program leaves nothing.
class AtomicFile {
 public:
  /// Follows a link. Refuses to replace anything but a regular file.
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::span<const uint8_t> bytes) { file_.write(bytes); }
  void skip(uint64_t byte_count) { file_.skip(byte_count); }
  /// Where the bytes are until commit(), for checking them.
  std::string temporary_path() const;
  void commit();

 private:
  std::string path_;
  std::string hidden_path_;
  FileDescriptor unnamed_;
  NewFile file_;
};

void write_whole_file(const std::string& path, std::span<const uint8_t> bytes);

}  // namespace patc
