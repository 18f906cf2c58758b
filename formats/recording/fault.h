#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace patc {

/// Damage in a file, and where it is.
struct Fault {
  /// The values are the error codes that a G6 controller shows for such damage.
  enum class Kind {
    kUnnoticed = 0,  ///< The controller plays the file, but not as it was meant.
    kLength = 5,
    kHeader = 6,
    kFrame = 7,
    kGeometry = 8,
  };

  Kind kind = Kind::kUnnoticed;
  std::string problem;
  uint64_t byte_offset = 0;
  std::optional<int> frame;
  std::optional<int> panel;

  /// "frame 3, panel 7, byte 13641: PROBLEM"
  std::string describe() const;
};

/// Keeps the first faults, and the first of each kind, and counts the rest, so that a ruined file
/// costs no more memory.
class FaultList {
 public:
  static constexpr size_t kMaxKept = 20;

  void add(Fault fault);
  /// Gives the same as adding each fault that `later` was given.
  void append(const FaultList& later);

  bool empty() const { return total_count_ == 0; }
  uint64_t total_count() const { return total_count_; }
  const std::vector<Fault>& kept() const { return kept_; }

  /// Throws a DataError with the first fault, if there is one.
  void throw_if_any(const std::string& file_name) const;

 private:
  std::vector<Fault> kept_;
  uint64_t total_count_ = 0;
};

}  // namespace patc
