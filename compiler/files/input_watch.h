#pragma once

#include <string>
#include <utility>
#include <vector>

#include "formats/io/file_version.h"

namespace patc {

/// Notices inputs that change during a job. Each file alone may be read whole, and yet a sequence
/// of them be half old and half new.
class InputWatch {
 public:
  InputWatch() = default;
  /// Paths that are not regular files are passed over.
  explicit InputWatch(const std::vector<std::string>& paths);

  /// Throws Error on the first file that was changed, replaced or removed since.
  void check_unchanged() const;

 private:
  std::vector<std::pair<std::string, FileVersion>> files_;
};

}  // namespace patc
