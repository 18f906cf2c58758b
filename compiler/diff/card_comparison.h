// How one card differs from another.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/diff/comparison.h"
#include "compiler/text/json.h"
#include "formats/card/card.h"

namespace patc {

struct CardComparison {
  /// A pattern of either card, or of both.
  struct Entry {
    std::optional<Card::Pattern> a;
    std::optional<Card::Pattern> b;
    /// If it is on both, there is one of these two.
    std::optional<Comparison> comparison;
    std::string damage;
  };

  /// Those of A in id order, then those that B adds.
  std::vector<Entry> entries;

  bool shows_the_same() const;
};

/// Patterns are paired by name, without the NNN_ prefix. Those left over are paired if their bytes
/// are equal, as renamed.
CardComparison compare_cards(const Card& a, const Card& b, int tolerance);

Json to_json(const CardComparison& comparison);
std::string describe(const CardComparison& comparison);

}  // namespace patc
