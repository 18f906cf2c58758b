// Making a controller hold the patterns of a card, under the same ids.
#pragma once

#include <string>
#include <vector>

#include "compiler/arena/remote_card.h"
#include "compiler/text/diagnostics.h"

namespace patc::client {

struct LocalPattern {
  std::string name;
  uint64_t size = 0;
  std::string hash;
  SharedBytes bytes;
};

/// The patterns of a card folder or image, in id order. Reports each faulty one and then throws
/// DataError.
std::vector<LocalPattern> read_patterns_to_push(const std::string& card_path,
                                                Diagnostics& diagnostics);

struct PushOptions {
  bool deletes_extras = false;
  TransferProgress on_progress;
  /// Told of each change once it is made, as in "sent 001_bar.pat".
  std::function<void(const std::string&)> on_change;
};

struct PushResult {
  int sent_count = 0;
  int unchanged_count = 0;
  /// False when files that only the controller has come before some of the card's.
  bool has_same_ids = true;
};

/// Turns the display off. It keeps no state, so running it again finishes an interrupted push.
/// Extra files are reported to `diagnostics`. Throws DataError if a file reads back differently.
PushResult push(Controller& controller, const std::vector<LocalPattern>& patterns,
                const PushOptions& options, Diagnostics& diagnostics);

}  // namespace patc::client
