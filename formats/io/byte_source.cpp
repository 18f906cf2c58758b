#include "formats/io/byte_source.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>

#include "formats/io/error.h"
#include "formats/io/file_descriptor.h"
#include "formats/io/file_version.h"
#include "formats/io/lookalike.h"

namespace patc {
namespace {

class FileBytes final : public ByteSource {
 public:
  // O_NONBLOCK keeps a named pipe from hanging the open.
  explicit FileBytes(const std::string& path)
      : path_(path), file_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
    if (!file_.is_open() && errno == ENOENT) {
      throw Error("cannot read " + path_ + ": " + std::generic_category().message(ENOENT) +
                  lookalike_advice(path_));
    }
    if (!file_.is_open() || ::fstat(file_.get(), &opened_) != 0) throw_system_error("read", path_);
    if (S_ISDIR(opened_.st_mode)) throw Error("cannot read " + path_ + ": it is a folder");
    if (!S_ISREG(opened_.st_mode)) throw Error("cannot read " + path_ + ": not a regular file");
  }

  const std::string& name() const override { return path_; }
  uint64_t size() const override { return opened_.st_size; }

  void read(uint64_t offset, std::span<uint8_t> out) const override {
    while (!out.empty()) {
      const ssize_t count =
          ::pread(file_.get(), out.data(), out.size(), static_cast<off_t>(offset));
      if (count < 0 && errno == EINTR) continue;
      if (count < 0) throw_system_error("read", path_);
      if (count == 0) break;
      offset += count;
      out = out.subspan(count);
    }
    if (has_changed()) throw_changed_while_read(path_);
    if (!out.empty()) throw DataError(path_ + " ends too early");
  }

 private:
  bool has_changed() const {
    struct stat now {};
    return ::fstat(file_.get(), &now) != 0 || FileVersion(now) != FileVersion(opened_);
  }

  std::string path_;
  FileDescriptor file_;
  struct stat opened_ {};
};

class MemoryBytes final : public ByteSource {
 public:
  MemoryBytes(std::string name, Bytes bytes) : name_(std::move(name)), bytes_(std::move(bytes)) {}

  const std::string& name() const override { return name_; }
  uint64_t size() const override { return bytes_.size(); }

  void read(uint64_t offset, std::span<uint8_t> out) const override {
    if (offset > size() || out.size() > size() - offset) throw DataError(name_ + " ends too early");
    std::copy_n(bytes_.data() + offset, out.size(), out.data());
  }

 private:
  std::string name_;
  Bytes bytes_;
};

}  // namespace

Bytes ByteSource::head(size_t limit) const {
  Bytes bytes(std::min<uint64_t>(limit, size()));
  read(0, bytes);
  return bytes;
}

SharedBytes open_file(const std::string& path) { return std::make_shared<FileBytes>(path); }

SharedBytes bytes_in_memory(std::string name, Bytes bytes) {
  return std::make_shared<MemoryBytes>(std::move(name), std::move(bytes));
}

}  // namespace patc
