#include "compiler/arena/push.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/arena/checked_file.h"
#include "compiler/files/content_hash.h"
#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/card/card.h"
#include "formats/core/card_rules.h"
#include "formats/fat32/names.h"

namespace patc::client {
namespace {

class Push {
 public:
  Push(Controller& controller, const std::vector<LocalPattern>& patterns,
       const PushOptions& options)
      : controller_(controller), card_(controller), patterns_(patterns), options_(options) {}

  PushResult run(Diagnostics& diagnostics) {
    if (!options_.deletes_extras) check_room_beside_extras();
    controller_.turn_off();
    if (options_.deletes_extras) {
      for (const std::string& extra : extras()) reuse_or_delete(extra);
    }
    PushResult result;
    for (const LocalPattern& pattern : patterns_) {
      if (card_.has(pattern.name) && holds(pattern.name, pattern)) {
        ++result.unchanged_count;
      } else {
        send(pattern);
        ++result.sent_count;
      }
    }
    if (RemoteCard(controller_).names() != card_.names()) {
      throw Error("the controller's card changed during the push; push again");
    }
    result.has_same_ids = report_extras(diagnostics);
    return result;
  }

 private:
  /// The files that only the controller has.
  std::vector<std::string> extras() const {
    std::vector<std::string> names = card_.names();
    for (const LocalPattern& pattern : patterns_) std::erase(names, pattern.name);
    return names;
  }

  /// FAT takes names that differ only in case for the same.
  const LocalPattern* find_namesake(const std::string& name) const {
    const auto found = std::ranges::find_if(
        patterns_, [&](const LocalPattern& each) { return equals_ignoring_case(each.name, name); });
    return found == patterns_.end() ? nullptr : &*found;
  }

  void check_room_beside_extras() const {
    const std::vector<std::string> names = extras();
    if (std::ssize(names) + std::ssize(patterns_) > card::kMaxPatternCount) {
      throw Error(
          fmt::format("a controller holds {} patterns, and this one has {} beside the "
                      "card's {}; --delete removes them",
                      card::kMaxPatternCount, names.size(), patterns_.size()));
    }
    for (const std::string& extra : names) {
      if (const LocalPattern* namesake = find_namesake(extra)) {
        throw Error(fmt::format("{} cannot stand beside the controller's {}; --delete replaces it",
                                printable(namesake->name), printable(extra)));
      }
    }
  }

  /// Inserting one pattern into a set renames all after it, and renaming is quicker than sending.
  void reuse_or_delete(const std::string& extra) {
    if (find_namesake(extra) == nullptr) {
      for (const LocalPattern& pattern : patterns_) {
        if (is_name_taken(pattern.name) || !holds(extra, pattern)) continue;
        card_.rename(extra, pattern.name);
        hashes_[pattern.name] = pattern.hash;
        options_.on_change(
            fmt::format("renamed {} to {}", printable(extra), printable(pattern.name)));
        return;
      }
    }
    card_.remove(extra);
    options_.on_change("deleted " + printable(extra));
  }

  bool is_name_taken(const std::string& name) const {
    return std::ranges::any_of(
        card_.names(), [&](const std::string& each) { return equals_ignoring_case(each, name); });
  }

  /// Controllers keep no checksums of files, so files of equal size must be read to be compared.
  bool holds(const std::string& name, const LocalPattern& pattern) {
    const auto description = card_.describe(name);
    const auto* info = std::get_if<g6::PatternInfo>(&description);
    if (info == nullptr || info->file_size != pattern.size) return false;
    if (!hashes_.contains(name)) hashes_[name] = read_hash("comparing", name, pattern.size);
    return hashes_[name] == pattern.hash;
  }

  std::string read_hash(std::string_view verb, const std::string& name, uint64_t size) {
    ContentHash hash;
    const ChunkVisitor count = progress_counter(options_.on_progress, verb, name, size);
    card_.download(name, [&](std::span<const uint8_t> chunk) {
      hash.add(chunk);
      count(chunk);
    });
    return hash.text();
  }

  void send(const LocalPattern& pattern) {
    const std::string& name = pattern.name;
    card_.store(name, *pattern.bytes,
                progress_counter(options_.on_progress, "sending", name, pattern.size));
    if (read_hash("checking", name, pattern.size) != pattern.hash) {
      throw DataError(printable(name) +
                      " reads back differently from what was sent; the controller's card may be "
                      "failing, so do not use it until a push succeeds");
    }
    options_.on_change(fmt::format("sent {} ({})", printable(name), size_in_words(pattern.size)));
  }

  /// Returns whether every pattern has the id that it has on the card.
  bool report_extras(Diagnostics& diagnostics) const {
    bool has_same_ids = true;
    for (const std::string& extra : extras()) {
      const auto next = std::ranges::upper_bound(patterns_, extra, {}, &LocalPattern::name);
      if (next == patterns_.end()) {
        diagnostics.warning({}, "the controller also has " + printable(extra) +
                                    ", which changes no id; --delete removes it");
        continue;
      }
      has_same_ids = false;
      diagnostics.error(
          {}, fmt::format("the controller also has {}, which shifts the ids after it: {} is {} "
                          "there, not {}; --delete removes it",
                          printable(extra), printable(next->name), card_.find_id(next->name),
                          next - patterns_.begin() + 1));
    }
    return has_same_ids;
  }

  Controller& controller_;
  RemoteCard card_;
  const std::vector<LocalPattern>& patterns_;
  const PushOptions& options_;
  std::map<std::string, std::string> hashes_;  ///< Of the controller's files that have been read.
};

}  // namespace

std::vector<LocalPattern> read_patterns_to_push(const std::string& card_path,
                                                Diagnostics& diagnostics) {
  if (card::is_listed(file_name_of(card_path)) && is_file(card_path)) {
    throw Error(card_path + " is one pattern; push the card folder that holds it, or stream it");
  }
  const Card card(card_path);
  for (const Card::PassedOver& file : card.passed_over()) {
    if (!file.is_surprising) continue;
    diagnostics.warning({}, fmt::format("{} is not sent: {}", printable(file.path), file.reason));
  }
  if (card.patterns().empty()) throw Error("there are no patterns in " + card_path);

  std::vector<std::string> names;
  names.reserve(card.patterns().size());
  for (const Card::Pattern& pattern : card.patterns()) names.push_back(pattern.file_name);
  fat32::make_short_names(names);  // Throws if FAT cannot hold these names.

  std::vector<LocalPattern> patterns;
  for (const Card::Pattern& pattern : card.patterns()) {
    try {
      const SharedBytes bytes = card.open(pattern);
      open_checked(bytes, Use::kStore);
      patterns.push_back({pattern.file_name, bytes->size(), content_hash_of(*bytes), bytes});
    } catch (const DataError& fault) {
      diagnostics.error({}, fault.what());
    }
  }
  if (patterns.size() < card.patterns().size()) {
    throw DataError("nothing was sent, because the card has faulty patterns");
  }
  return patterns;
}

PushResult push(Controller& controller, const std::vector<LocalPattern>& patterns,
                const PushOptions& options, Diagnostics& diagnostics) {
  return Push(controller, patterns, options).run(diagnostics);
}

}  // namespace patc::client
