// Telling whether a file has changed.
#pragma once

#include <sys/stat.h>

#include <string>

#include "formats/io/error.h"

namespace patc {

struct FileVersion {
  explicit FileVersion(const struct stat& status)
      : inode(status.st_ino),
        size(status.st_size),
        written_s(status.st_mtim.tv_sec),
        written_ns(status.st_mtim.tv_nsec) {}

  bool operator==(const FileVersion&) const = default;

  ino_t inode;
  off_t size;
  time_t written_s;
  long written_ns;
};

[[noreturn]] inline void throw_changed_while_read(const std::string& path) {
  throw Error(path + " changed while it was being read");
}

}  // namespace patc
