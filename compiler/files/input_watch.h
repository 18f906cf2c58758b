#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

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

  /// The inode, the size and the time of the last write.
  using Version = std::array<int64_t, 4>;

 private:
  std::vector<std::pair<std::string, Version>> files_;
};

}  // namespace patc
