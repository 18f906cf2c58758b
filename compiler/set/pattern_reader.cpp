#include "compiler/set/pattern_reader.h"

#include <fmt/core.h>

#include "compiler/keys/types.h"
#include "compiler/set/brightness.h"
#include "compiler/set/pattern_name.h"
#include "compiler/sources/source_kind.h"
#include "generators/effects/timing.h"

namespace patc {
namespace {

std::vector<const SourceKind*> stated_source_kinds(const Node& pattern) {
  std::vector<const SourceKind*> kinds;
  for (const SourceKind& kind : source_kinds()) {
    if (pattern.find(kind.keys.name)) kinds.push_back(&kind);
  }
  return kinds;
}

void require_one_source(const std::vector<const SourceKind*>& kinds, const Fields& fields) {
  if (kinds.size() > 1) {
    throw InputError(fields.location(kinds[1]->keys.name),
                     fmt::format("a pattern has one source, but this has both '{}' and '{}'",
                                 kinds[0]->keys.name, kinds[1]->keys.name));
  }
  if (!kinds.empty()) return;
  fields.require_valid();  // The source is probably among the misspelt keys.
  Words names;
  for (const SourceKind& kind : source_kinds()) names.push_back(kind.keys.name);
  throw InputError(fields.location(), "this pattern needs a source: " + either_of(names));
}

NodePtr with_defaults(const NodePtr& pattern, const NodePtr& defaults) {
  if (!defaults || !pattern->is_map()) return pattern;
  auto merged = std::make_shared<Node>(*pattern);
  for (const Node::Entry& entry : defaults->entries) {
    if (!pattern->find(entry.key->text) && defaults_keys().find(entry.key->text) != nullptr) {
      merged->entries.push_back(entry);
    }
  }
  return merged;
}

/// The other levels of a pattern are read against this.
std::optional<int> read_level_count(const Node& pattern, const PatternScope& scope) {
  const Key key{"levels", type::integer_among(scope.target.traits().level_counts)};
  const auto value = read_ahead(pattern, key, scope.reading);
  return value ? std::optional(std::any_cast<int>(value->held)) : std::nullopt;
}

Warnings read_allowed_warnings(const Fields& fields) {
  Warnings warnings;
  for (const int concern : type::items_as<int>(fields.get<std::vector<Value>>("allow"))) {
    warnings.allowed.insert(static_cast<Concern>(concern));
  }
  return warnings;
}

MadeSource make_source(const SourceKind& kind, Fields& pattern_fields, const SourceContext& context,
                       const PatternScope& scope) {
  const auto& node = pattern_fields.get<NodePtr>(kind.keys.name);
  MadeSource made;
  const bool is_made = context.reading.diagnostics.attempt(node->location, [&] {
    Fields fields(node, kind.keys, context.reading);
    fields.require_valid();
    if (scope.is_target_a_stand_in) throw AlreadyReported();
    made = kind.make(fields, context);
    pattern_fields.resolved()[std::string(kind.keys.name)] = fields.resolved();
  });
  if (!is_made) throw AlreadyReported();
  return made;
}

/// A finished file keeps its own number of levels where the target has it.
int default_level_count(const MadeSource* made, const Target& target) {
  const std::vector<int>& allowed = target.traits().level_counts;
  if (made == nullptr || !made->recording) return allowed.back();
  const int stored = made->recording->info().level_count;
  return std::find(allowed.begin(), allowed.end(), stored) != allowed.end() ? stored
                                                                            : allowed.back();
}

bool is_unchanged_copy(const MadeSource& made, const Fields& fields, const Pattern& pattern,
                       const Target& target) {
  return made.recording && pattern.source == made.source && !fields.is_stated("brightness") &&
         pattern.footage.level_count == made.recording->info().level_count &&
         target.plays(*made.recording);
}

}  // namespace

const KeyTable& defaults_keys() {
  static const KeyTable table{
      "defaults",
      {{"levels",
        type::deferred({"2 or 16",
                        [] {
                          return Json{{"type", "integer"}};
                        }}),
        kNoDefault, "How many levels a pixel has: 16 unless stated."},
       {"brightness", brightness_type(), kNoDefault,
        "The panels' duty cycle: 128 unless stated. A list gives one value for each frame."},
       {"background", type::level(), "0", "What shows through masks and transparency."},
       {"mask", mask_type(), kNoDefault, "Where the source shows. Masks in a list multiply."},
       frames_key("How many frames. A source that cannot be drawn to that length is cut short or "
                  "repeated."),
       {"allow", type::one_or_list(type::choice(concern_names())), "[]",
        "Warnings that do not apply, because this is meant."}}};
  return table;
}

const KeyTable& pattern_keys() {
  static const KeyTable table = [] {
    KeyTable keys{"pattern",
                  {{"name", pattern_name_type(), kRequired, "The file is called NNN_name.pat."}}};
    for (const SourceKind& kind : source_kinds()) {
      keys.keys.push_back(
          {kind.keys.name, type::deferred(type::map(kind.keys)), kNoDefault, kind.help});
    }
    keys.keys.insert(keys.keys.end(), defaults_keys().keys.begin(), defaults_keys().keys.end());
    return keys;
  }();
  return table;
}

Pattern read_pattern(const NodePtr& own_keys, const PatternScope& scope) {
  const std::vector<const SourceKind*> kinds = stated_source_kinds(*own_keys);
  const bool takes_defaults = kinds.empty() || kinds.front()->takes_defaults;
  const NodePtr node = takes_defaults ? with_defaults(own_keys, scope.defaults) : own_keys;

  const std::optional<int> stated_level_count = read_level_count(*node, scope);
  ReadContext reading = scope.reading;
  reading.level_count = stated_level_count.value_or(default_level_count(nullptr, scope.target));
  Fields fields(node, pattern_keys(), reading);
  require_one_source(kinds, fields);

  const SourceContext context{reading, scope.target, read_allowed_warnings(fields),
                              fields.find<int>("frames"),
                              fields.find<Mask>("mask").value_or(Mask())};
  const MadeSource made = make_source(*kinds.front(), fields, context, scope);
  fields.require_valid();

  Pattern pattern{.name = fields.get<std::string>("name"),
                  .location = fields.location("name"),
                  .source = made.source,
                  .background = fields.get<Colour>("background"),
                  .dither = made.dither,
                  .warnings = context.warnings};
  pattern.footage.level_count =
      stated_level_count.value_or(default_level_count(&made, scope.target));
  if (pattern.footage.level_count != reading.level_count) {
    reading.level_count = pattern.footage.level_count;
    pattern.background = Fields(node, pattern_keys(), reading).get<Colour>("background");
  }
  if (context.frame_count) pattern.source = loop_to_length(pattern.source, *context.frame_count);
  if (!context.mask.parts.empty()) {
    pattern.source =
        apply_mask(pattern.source, context.mask.weights(context.display(), made.sample_count));
  }
  set_brightness(fields, made, context, pattern);
  pattern.footage.frame_count = pattern.source->frame_count();
  if (is_unchanged_copy(made, fields, pattern, scope.target))
    pattern.unchanged_file = made.recording;

  pattern.parameters = fields.resolved();
  pattern.parameters["levels"] = pattern.footage.level_count;
  for (const char* key : {"name", "allow"}) pattern.parameters.erase(key);
  return pattern;
}

}  // namespace patc
