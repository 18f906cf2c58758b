#include "compiler/diff/card_comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/files/content_hash.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/io/error.h"

namespace patc {
namespace {

using CardEntry = CardComparison::Entry;

/// Gives entries that lack a B the first of `unpaired` for which `match` holds.
template <typename Match>
void pair_up(std::vector<CardEntry>& entries, std::vector<Card::Pattern>& unpaired, Match match) {
  for (CardEntry& entry : entries) {
    if (entry.b || !entry.a) continue;
    const Card::Pattern& a = *entry.a;
    const auto partner = std::ranges::find_if(unpaired, [&](auto& b) { return match(a, b); });
    if (partner == unpaired.end()) continue;
    entry.b = *partner;
    unpaired.erase(partner);
  }
}

class PatternHashes {
 public:
  explicit PatternHashes(const Card& card) : card_(card) {}

  const std::string& of(const Card::Pattern& pattern) {
    std::string& hash = hashes_[pattern.id];
    if (hash.empty()) hash = content_hash_of(*card_.open(pattern));
    return hash;
  }

 private:
  const Card& card_;
  std::map<int, std::string> hashes_;
};

bool have_one_name(const Card::Pattern& a, const Card::Pattern& b) {
  return name_in_file_name(a.file_name) == name_in_file_name(b.file_name);
}

struct CardChange {
  std::string_view kind;
  const CardEntry* entry;
  std::string detail;
};

constexpr std::string_view kCardChangeKinds[] = {"added",      "removed", "changed",
                                                 "renumbered", "renamed", "damaged"};

void list_changes_of(const CardEntry& entry, std::vector<CardChange>& changes) {
  if (!entry.a || !entry.b) {
    changes.push_back({entry.a ? "removed" : "added", &entry, ""});
    return;
  }
  if (!entry.comparison) {
    changes.push_back({"damaged", &entry, entry.damage});
  } else if (!entry.comparison->shows_the_same()) {
    changes.push_back({"changed", &entry, summarise(*entry.comparison)});
  }
  if (entry.a->id != entry.b->id) {
    changes.push_back(
        {"renumbered", &entry, fmt::format("id {} becomes {}", entry.a->id, entry.b->id)});
  }
  if (!have_one_name(*entry.a, *entry.b)) {
    changes.push_back({"renamed", &entry, "was " + entry.a->file_name});
  }
}

std::vector<CardChange> list_changes(const CardComparison& comparison, int& unchanged_count) {
  std::vector<CardChange> changes;
  unchanged_count = 0;
  for (const CardEntry& entry : comparison.entries) {
    const size_t before = changes.size();
    list_changes_of(entry, changes);
    if (changes.size() == before) ++unchanged_count;
  }
  return changes;
}

std::string latest_file_name(const CardEntry& entry) {
  return entry.b ? entry.b->file_name : entry.a.value_or(Card::Pattern()).file_name;
}

Json card_place_json(const std::optional<Card::Pattern>& pattern) {
  return pattern ? Json{{"id", pattern->id}, {"file", pattern->file_name}} : Json();
}

}  // namespace

bool CardComparison::shows_the_same() const {
  int unchanged_count = 0;
  return list_changes(*this, unchanged_count).empty();
}

CardComparison compare_cards(const Card& a, const Card& b, int tolerance) {
  std::vector<CardEntry> entries;
  for (const Card::Pattern& pattern : a.patterns()) entries.push_back({pattern});
  std::vector<Card::Pattern> unpaired = b.patterns();
  PatternHashes hashes_a(a);
  PatternHashes hashes_b(b);
  pair_up(entries, unpaired, [](auto& x, auto& y) { return x.file_name == y.file_name; });
  pair_up(entries, unpaired, have_one_name);
  pair_up(entries, unpaired,
          [&](auto& x, auto& y) { return x.size == y.size && hashes_a.of(x) == hashes_b.of(y); });

  for (CardEntry& entry : entries) {
    if (!entry.a || !entry.b) continue;
    try {
      const auto from_a = open_recording(a.open(*entry.a));
      entry.comparison = compare({*from_a, *open_recording(b.open(*entry.b)), tolerance});
    } catch (const DataError& failure) {
      entry.damage = failure.what();
    }
  }
  for (const Card::Pattern& pattern : unpaired) entries.push_back({std::nullopt, pattern});
  return {std::move(entries)};
}

Json to_json(const CardComparison& comparison) {
  int unchanged_count = 0;
  const std::vector<CardChange> changes = list_changes(comparison, unchanged_count);
  Json json = {{"same", changes.empty()}, {"unchanged", unchanged_count}};
  for (const std::string_view kind : kCardChangeKinds) json[std::string(kind)] = Json::array();
  for (const auto& [kind, entry, detail] : changes) {
    Json item = {{"name", name_in_file_name(latest_file_name(*entry))},
                 {"a", card_place_json(entry->a)},
                 {"b", card_place_json(entry->b)}};
    if (kind == "changed" && entry->comparison) item["difference"] = to_json(*entry->comparison);
    if (kind == "damaged") item["fault"] = detail;
    json[std::string(kind)].push_back(std::move(item));
  }
  return json;
}

std::string describe(const CardComparison& comparison) {
  int unchanged_count = 0;
  const std::vector<CardChange> changes = list_changes(comparison, unchanged_count);
  if (changes.empty()) return fmt::format("the same: {}\n", count_of(unchanged_count, "pattern"));
  std::string text;
  for (const auto& [kind, entry, detail] : changes) {
    text += fmt::format("{:12}{}{}{}\n", kind, printable(latest_file_name(*entry)),
                        detail.empty() ? "" : ": ", printable(detail));
  }
  for (const std::string_view kind : kCardChangeKinds) {
    const auto count = std::ranges::count(changes, kind, &CardChange::kind);
    if (count > 0) text += fmt::format("{} {}, ", count, kind);
  }
  return text + fmt::format("{} unchanged\n", unchanged_count);
}

}  // namespace patc
