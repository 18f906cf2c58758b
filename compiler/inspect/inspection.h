// Everything that inspect finds out about one pattern or a card, as text and as JSON.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/inspect/measurement.h"
#include "compiler/text/json.h"
#include "formats/card/card.h"
#include "formats/recording/recording.h"

namespace patc {

struct Inspection {
  uint64_t size_bytes = 0;
  /// Null when the header is unusable.
  std::shared_ptr<const Recording> recording;
  /// Nothing when the file is damaged; `faults` then says how.
  std::optional<Measurement> measurement;
  std::vector<std::string> faults;
};

Inspection inspect(const SharedBytes& bytes);
/// A file that the card has lost track of counts as damaged.
Inspection inspect(const Card& card, const Card::Pattern& pattern);

/// Neither names the file, so that equal files give equal reports.
Json to_json(const Inspection& inspection);
std::string describe(const Inspection& inspection);

/// What the header states, under the names that JSON gives it.
Json header_fields(const Recording& recording);

}  // namespace patc
