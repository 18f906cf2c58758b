#include "compiler/verify/experiment_protocol.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "compiler/text/wording.h"
#include "compiler/yaml/parser.h"
#include "formats/core/ascii.h"

namespace patc {
namespace {

constexpr int kFirstTrialMode = 2;
constexpr int kLastTrialMode = 4;

/// Returns whether there is any command at all.
bool collect_trials(const NodePtr& node, std::vector<NodePtr>& trials) {
  const NodePtr command = node->find("command_name");
  if (command && equals_ignoring_case(trim(command->text), "trialParams")) trials.push_back(node);
  bool has_command = command != nullptr;
  for (const NodePtr& item : node->items) has_command |= collect_trials(item, trials);
  for (const Node::Entry& entry : node->entries) has_command |= collect_trials(entry.value, trials);
  return has_command;
}

/// Protocols give the bare name. Some add the number or the extension.
bool is_called(const PatternVerdict& pattern, std::string_view name) {
  const std::string_view file = pattern.file;
  const std::string bare = name_in_file_name(file);
  const size_t dot = file.rfind('.');
  return name == bare || name == file || name == file.substr(0, dot) ||
         name == bare + std::string(file.substr(dot));
}

class TrialCheck {
 public:
  TrialCheck(const Node& trial, const Verdict& card, Diagnostics& problems)
      : trial_(trial), card_(card), problems_(problems) {}

  void run() const {
    check_spelling();
    const PatternVerdict* numbered = find_by_id();
    const PatternVerdict* named = find_by_name(numbered);
    if (named != nullptr && numbered != nullptr && named != numbered) {
      report("pattern_ID",
             fmt::format("pattern_ID {} would play {}; {} has id {} on {}", numbered->id,
                         numbered->file, quote(name_in_file_name(named->file)), named->id,
                         card_.path));
    }
    if (const PatternVerdict* meant = named != nullptr ? named : numbered) check_playable(*meant);
    const std::optional<int> mode = whole_number("mode");
    if (mode && (mode < kFirstTrialMode || mode > kLastTrialMode)) {
      report("mode", fmt::format("a controller refuses mode {} with CE 03; use 2, 3 or 4", *mode));
    }
  }

 private:
  /// A value that comes from an anchor is reported where it is used, since that differs by trial.
  void report(std::string_view key, std::string message) const {
    const auto entry = std::ranges::find_if(
        trial_.entries, [&](const Node::Entry& each) { return each.key->text == key; });
    if (entry == trial_.entries.end()) return problems_.error(trial_.location, std::move(message));
    const Location& value = entry->value->location;
    const bool is_alias = value.offset < entry->key->location.offset;
    if (is_alias) message += fmt::format(" (the value is set on line {})", value.line());
    problems_.error(is_alias ? entry->key->location : value, std::move(message));
  }

  /// The labs' runners would pass over such a key, and so would the checks here.
  void check_spelling() const {
    for (const Node::Entry& entry : trial_.entries) {
      for (const std::string_view key : {"pattern", "pattern_ID", "frame_index", "mode"}) {
        if (entry.key->text == key || !equals_ignoring_case(entry.key->text, key)) continue;
        problems_.error(entry.key->location, fmt::format("this key must be spelt '{}'", key));
      }
    }
  }

  std::optional<int> whole_number(std::string_view key) const {
    constexpr double kLargest = 1e9;
    const NodePtr node = trial_.find(key);
    if (!node || node->is_null()) return std::nullopt;
    const std::optional<Quantity> number = parse_quantity(trim(node->text));
    if (number && number->unit.empty() && std::abs(number->value) <= kLargest &&
        number->value == std::floor(number->value)) {
      return static_cast<int>(number->value);
    }
    report(key, fmt::format("{} must be a whole number, or an *alias of one, not {}", key,
                            node->is_scalar() ? quote(node->text) : "a list or map"));
    return std::nullopt;
  }

  const PatternVerdict* find_by_id() const {
    const NodePtr node = trial_.find("pattern_ID");
    if (!node || node->is_null()) {
      report("pattern_ID", "this trial has no pattern_ID, which is what the controller goes by");
    }
    const std::optional<int> id = whole_number("pattern_ID");
    if (!id) return nullptr;
    if (*id >= 1 && *id <= std::ssize(card_.patterns)) return &card_.patterns[*id - 1];
    report("pattern_ID", fmt::format("a controller refuses pattern_ID {} with CE 03: {} holds {}, "
                                     "counted from 1",
                                     *id, card_.path, count_of(card_.patterns.size(), "pattern")));
    return nullptr;
  }

  const PatternVerdict* find_by_name(const PatternVerdict* numbered) const {
    const NodePtr node = trial_.find("pattern");
    if (!node || node->is_null()) return nullptr;
    const std::string_view name = trim(node->text);
    if (numbered != nullptr && is_called(*numbered, name)) return numbered;
    std::vector<std::string> names;
    for (const PatternVerdict& pattern : card_.patterns) {
      if (is_called(pattern, name)) return &pattern;
      names.push_back(name_in_file_name(pattern.file));
    }
    std::string message = fmt::format("{} has no pattern {}", card_.path, quote(name));
    if (numbered != nullptr) {
      message += fmt::format("; pattern_ID {} would play {}", numbered->id, numbered->file);
    }
    if (const auto hint = did_you_mean(name, Words(names.begin(), names.end()))) {
      message += "; " + *hint;
    }
    report("pattern", std::move(message));
    return nullptr;
  }

  void check_playable(const PatternVerdict& pattern) const {
    if (!pattern.faults.empty()) {
      report("pattern_ID", fmt::format("{} is faulty on {}", pattern.file, card_.path));
    }
    const std::optional<int> frame = whole_number("frame_index");
    const int count = pattern.info.frame_count;
    if (!frame || count == 0 || (*frame >= 0 && *frame < count)) return;
    report("frame_index", fmt::format("frame_index {} is outside {}, whose frames are 0 to {}",
                                      *frame, pattern.file, count - 1));
  }

  const Node& trial_;
  const Verdict& card_;
  Diagnostics& problems_;
};

}  // namespace

Protocol read_protocol(const std::string& path, Diagnostics& diagnostics) {
  const int earlier_error_count = diagnostics.error_count();
  const NodePtr root = load_yaml(path, diagnostics);
  if (diagnostics.error_count() > earlier_error_count) throw AlreadyReported();
  Protocol protocol{path};
  if (!collect_trials(root, protocol.trials)) {
    throw Error(path + " is not an experiment protocol: nothing in it has a command_name");
  }
  return protocol;
}

void check_protocol(const Protocol& protocol, const Verdict& card, Diagnostics& problems) {
  for (const NodePtr& trial : protocol.trials) TrialCheck(*trial, card, problems).run();
}

}  // namespace patc
