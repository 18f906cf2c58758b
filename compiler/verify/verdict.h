// What `verify` finds.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/card/card.h"
#include "formats/recording/recording.h"

namespace patc {

struct PatternVerdict {
  std::string file;  ///< Its name on a card, or else the path that was given.
  int id = 0;        ///< 0 if it is not on a card.
  /// `format` is empty if the header is unusable.
  RecordingInfo info;
  FaultList faults;
  std::vector<std::string> warnings;
  /// Other hardware has no such codes.
  bool is_for_g6_controller = true;

  /// The code that a G6 controller shows for a fault, if it notices.
  std::optional<int> controller_error(const Fault& fault) const;
  /// The first that it would come to, opening the pattern and playing it from the start.
  std::optional<int> controller_error() const;
};

/// For one path on the command line.
struct Verdict {
  enum class Kind { kPattern, kFolder, kImage };

  std::string path;
  Kind kind = Kind::kPattern;
  std::vector<PatternVerdict> patterns;
  std::vector<Card::PassedOver> passed_over;
  /// Of the card as a whole.
  std::vector<std::string> faults;
  std::vector<std::string> warnings;

  bool has_faults() const;
  bool has_warnings() const;
};

}  // namespace patc
