#include "compiler/set/pattern_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/keys/types.h"
#include "compiler/set/brightness.h"
#include "compiler/set/pattern_name.h"
#include "compiler/set/shared_seeds.h"
#include "compiler/set/sync_patch.h"
#include "compiler/sources/layer_reader.h"
#include "generators/effects/still.h"

namespace patc {
namespace {

/// Those that concern the whole file, and so no layer within it.
std::vector<Key> whole_pattern_keys() {
  return {
      {"levels",
       type::deferred({"whole number",
                       [] {
                         return Json{{"type", "integer"}};
                       }}),
       kNoDefault, "How many levels a pixel has: on an arena 2 or 16. The most unless stated."},
      {"brightness", brightness_type(), kNoDefault,
       "The panels' duty cycle: 128 on a G6 arena unless stated. A list gives one value for "
       "each frame."},
      {"rate", type::number({0.001, 100'000}, "Hz"), kNoDefault,
       "Frames a second. It gives times in seconds their meaning, and the manifest records it."},
      {"dither", dither_type(), kNoDefault,
       "Show intensities between levels as a fine mix. `true` is `ordered`, which stands still."},
      {"sync", type::deferred(sync_type()), kNoDefault,
       "A patch for a photodiode, on top of everything."},
      {"allow", type::one_or_list(type::choice(concern_names())), "[]",
       "Warnings that do not apply, because this is meant."}};
}

std::optional<int> read_level_count(const Node& pattern, const PatternScope& scope) {
  const Key key{"levels", type::integer_among(scope.target.traits().level_counts)};
  const auto value = read_ahead(pattern, key, scope.reading);
  return value ? std::optional(std::any_cast<int>(value->held)) : std::nullopt;
}

/// With the keys on which the meaning of the pattern's others depends.
SourceContext context_of(const Node& pattern, const PatternScope& scope, int level_count,
                         int64_t& layer_count) {
  SourceContext context{.reading = scope.reading,
                        .target = scope.target,
                        .layer_count = layer_count,
                        .is_target_a_stand_in = scope.is_target_a_stand_in};
  context.reading.level_count = level_count;
  context.reading.is_flat = scope.target.display().is_flat;
  if (scope.response) context.luminance = scope.response->at_levels(level_count);
  if (pattern.find("rate")) {
    // A faulty rate has been reported, and must not be missed as well.
    const auto rate = read_ahead(pattern, *pattern_keys().find("rate"), scope.reading);
    context.reading.rate_hz = rate ? std::any_cast<double>(rate->held) : 100;
  }
  if (const auto allow = read_ahead(pattern, *pattern_keys().find("allow"), scope.reading)) {
    for (const int concern : type::items_as<int>(std::any_cast<std::vector<Value>>(allow->held))) {
      context.warnings.allowed.insert(static_cast<Concern>(concern));
    }
  }
  return context;
}

/// A finished file keeps its own number of levels where the target has it.
std::optional<int> stored_level_count(const MadeSource& made, const Target& target) {
  if (!made.recording) return std::nullopt;
  const int stored = made.recording->info().level_count;
  return std::ranges::count(target.traits().level_counts, stored) > 0 ? std::optional(stored)
                                                                      : std::nullopt;
}

bool is_unchanged_copy(const ReadLayer& read, const Pattern& pattern, const Target& target) {
  const std::shared_ptr<const Recording>& recording = read.made.recording;
  return recording && !read.is_changed && !read.fields.is_stated("brightness") &&
         !read.fields.is_stated("sync") &&
         (!target.traits().stores_rate || pattern.footage.rate_hz == recording->info().rate_hz) &&
         pattern.footage.level_count == recording->info().level_count && target.plays(*recording);
}

/// A finished file keeps its own rate unless another is stated.
void settle_rate(const ReadLayer& read, const TargetTraits& traits,
                 std::optional<double>& rate_hz) {
  if (!rate_hz && read.made.recording) rate_hz = read.made.recording->info().rate_hz;
  if (rate_hz && traits.max_rate_hz && *rate_hz > *traits.max_rate_hz) {
    throw InputError(read.fields.location("rate"),
                     fmt::format("this display takes at most {:.1f} frames a second; lower the "
                                 "rate, or spread the LEDs over more channels",
                                 std::floor(*traits.max_rate_hz * 10) / 10));
  }
}

void add_sync_patch(Fields& fields, const SourceContext& context, Pattern& pattern) {
  ReadContext reading = context.reading;
  reading.frame_count = pattern.layer->frame_count();
  const Value value = sync_type().read(fields.get<NodePtr>("sync"), "sync", reading);
  fields.resolved()["sync"] = value.resolved;
  if (const auto* sync = std::any_cast<Fields>(&value.held)) {
    pattern.layer = with_sync_patch(pattern.layer, *sync, context.display());
  }
}

Pattern finish_pattern(ReadLayer& read, const SourceContext& context) {
  Fields& fields = read.fields;
  Pattern pattern{
      .name = fields.get<std::string>("name"),
      .location = fields.location("name"),
      .footage = {.level_count = context.reading.level_count, .rate_hz = context.reading.rate_hz},
      .layer = read.layer,
      .luminance = context.luminance,
      .dither = fields.is_stated("dither") ? fields.choice<Dither>("dither") : read.made.dither,
      .warnings = context.warnings};
  settle_rate(read, context.target.traits(), pattern.footage.rate_hz);
  set_brightness(read, context, pattern);
  require_length(pattern.layer->timing(), fields.location());
  if (fields.is_stated("sync")) add_sync_patch(fields, context, pattern);
  pattern.footage.frame_count = pattern.layer->frame_count();
  if (pattern.footage.frame_count > 1) pattern.layer = drawn_once(context.display(), pattern.layer);
  if (is_unchanged_copy(read, pattern, context.target)) {
    pattern.unchanged_file = read.made.recording;
    pattern.dither = Dither::kNone;  // Its other outputs must show the same.
  }
  pattern.footage.is_from_file =
      pattern.dither == Dither::kNone &&
      stored_level_count(read.made, context.target) == pattern.footage.level_count;

  pattern.parameters = std::move(fields.resolved());
  pattern.parameters["levels"] = pattern.footage.level_count;
  if (!fields.is_stated("background")) pattern.parameters["background"] = 0.0;
  for (const char* key : {"name", "allow"}) pattern.parameters.erase(key);
  return pattern;
}

Pattern read_at_levels(const NodePtr& node, const PatternScope& scope,
                       std::optional<int> level_count) {
  int64_t layer_count = 0;
  const SourceContext context = context_of(
      *node, scope, level_count.value_or(scope.target.traits().level_counts.back()), layer_count);
  ReadLayer read = read_layer(node, pattern_keys(), context);
  const std::optional<int> stored = stored_level_count(read.made, scope.target);
  if (!level_count && stored && *stored != context.reading.level_count) {
    return read_at_levels(node, scope, stored);
  }
  warn_about_shared_seeds(*node, context);
  Pattern pattern = finish_pattern(read, context);
  if (scope.response && !pattern.unchanged_file) {
    pattern.parameters["luminance"] = scope.response->resolved;
  }
  return pattern;
}

}  // namespace

const KeyTable& defaults_keys() {
  static const KeyTable table = [] {
    KeyTable keys{"defaults", whole_pattern_keys()};
    for (const char* name : {"flat", "crisp", "mask", "background", "frames"}) {
      keys.add({*layer_keys().find(name)});
    }
    // What they mean depends on the pattern, so each pattern reads them.
    for (Key& key : keys.keys) key.type = type::deferred(key.type);
    return keys;
  }();
  return table;
}

const KeyTable& pattern_keys() {
  static const KeyTable table = [] {
    KeyTable keys{
        .name = "pattern",
        .keys = {{"name", pattern_name_type(), kRequired, "The file is called NNN_name.pat."}},
        .base = &layer_keys()};
    keys.add(layer_keys().keys);
    keys.add(whole_pattern_keys());
    return keys;
  }();
  return table;
}

NodePtr with_defaults(const NodePtr& pattern, const NodePtr& defaults) {
  const std::vector<const SourceKind*> kinds = stated_source_kinds(*pattern);
  if (!defaults || !pattern->is_map() || (!kinds.empty() && !kinds.front()->takes_defaults)) {
    return pattern;
  }
  auto merged = std::make_shared<Node>(*pattern);
  for (const Node::Entry& entry : defaults->entries) {
    if (!pattern->find(entry.key->text) && defaults_keys().find(entry.key->text) != nullptr) {
      merged->entries.push_back(entry);
    }
  }
  return merged;
}

Pattern read_pattern(const NodePtr& node, const PatternScope& scope) {
  return read_at_levels(node, scope, read_level_count(*node, scope));
}

}  // namespace patc
