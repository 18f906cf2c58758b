#include "compiler/files/output_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <boost/filesystem.hpp>
#include <cstdio>

#include "compiler/files/paths.h"
#include "compiler/files/signal_hold.h"
#include "formats/io/error.h"

namespace patc {
namespace {

std::string replaceable_path(const std::string& path) {
  boost::system::error_code missing;
  if (!boost::filesystem::exists(path, missing)) return path;
  if (!is_file(path)) throw Error("cannot write " + path + ": it is not a regular file");
  return boost::filesystem::is_symlink(path) ? boost::filesystem::canonical(path).string() : path;
}

/// The dot keeps a controller from numbering one that a crash left behind.
std::string temporary_beside(const std::string& path) {
  return join_path(folder_of(path), boost::filesystem::unique_path(".patc-%%%%%%%%%%%%").string());
}

std::string path_of(const FileDescriptor& file) {
  return "/proc/self/fd/" + std::to_string(file.get());
}

/// Not open if the file system has no such files, or if this one could not be given a name later.
FileDescriptor open_unnamed_beside(const std::string& path) {
  FileDescriptor file(::open(folder_of(path).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
  return file.is_open() && is_file(path_of(file)) ? std::move(file) : FileDescriptor();
}

FileDescriptor copy_of(const FileDescriptor& file) {
  return FileDescriptor(::fcntl(file.get(), F_DUPFD_CLOEXEC, 0));
}

}  // namespace

NewFile::NewFile(const std::string& path, std::string shown_path)
    : shown_path_(std::move(shown_path)),
      file_(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
  if (!file_.is_open()) throw_system_error("write", shown_path_);
}

NewFile::NewFile(FileDescriptor file, std::string shown_path)
    : shown_path_(std::move(shown_path)), file_(std::move(file)) {
  if (!file_.is_open()) throw_system_error("write", shown_path_);
}

void NewFile::write(std::span<const uint8_t> bytes) {
  SignalHold::throw_if_signalled();
  while (!bytes.empty()) {
    const ssize_t count = ::write(file_.get(), bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw_system_error("write", shown_path_);
    bytes = bytes.subspan(count);
  }
}

void NewFile::skip(uint64_t byte_count) {
  const off_t end = ::lseek(file_.get(), static_cast<off_t>(byte_count), SEEK_CUR);
  if (end < 0 || ::ftruncate(file_.get(), end) != 0) throw_system_error("write", shown_path_);
}

void NewFile::finish() {
  // Some file systems cannot flush, and say so with EINVAL.
  if ((::fdatasync(file_.get()) != 0 && errno != EINVAL) || ::close(file_.release()) != 0) {
    throw_system_error("write", shown_path_);
  }
}

AtomicFile::AtomicFile(const std::string& path)
    : path_(replaceable_path(path)),
      hidden_path_(temporary_beside(path_)),
      unnamed_(open_unnamed_beside(path_)),
      file_(unnamed_.is_open() ? NewFile(copy_of(unnamed_), path) : NewFile(hidden_path_, path)) {}

AtomicFile::~AtomicFile() { ::unlink(hidden_path_.c_str()); }

std::string AtomicFile::temporary_path() const {
  return unnamed_.is_open() ? path_of(unnamed_) : hidden_path_;
}

void AtomicFile::commit() {
  file_.finish();
  // A link cannot replace a file, so it goes by the hidden name.
  if (unnamed_.is_open() && ::linkat(AT_FDCWD, path_of(unnamed_).c_str(), AT_FDCWD,
                                     hidden_path_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    throw_system_error("write", path_);
  }
  if (std::rename(hidden_path_.c_str(), path_.c_str()) != 0) throw_system_error("write", path_);
}

void write_whole_file(const std::string& path, std::span<const uint8_t> bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace patc
