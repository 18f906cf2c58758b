#include "compiler/set/memory_budget.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/csv/csv_table.h"
#include "compiler/files/picture_list.h"
#include "compiler/keys/types.h"
#include "compiler/sources/layer_reader.h"
#include "compiler/sources/picture_sequence.h"
#include "compiler/text/number.h"
#include "generators/sources/grating.h"

namespace patc {
namespace {

/// A value of the YAML, as it is read and as the manifest records it.
constexpr double kValueBytes = 200;
/// For each pixel and channel of a still picture.
constexpr double kStampBytes = 2 * sizeof(float);
/// For each pixel of a grating in one pose.
constexpr double kStripeBytes = 3 * sizeof(float);
constexpr double kStarBytes = 4 * sizeof(float);

bool is_among(std::string_view key, std::initializer_list<std::string_view> keys) {
  return std::ranges::count(keys, key) > 0;
}

/// What a source has under its shorthand key, or in place of its keys.
NodePtr main_value(const NodePtr& source, std::string_view shorthand) {
  return source->is_map() ? source->find(shorthand) : source;
}

/// 0 unless it is a number from 0 to `limit`.
double count_up_to(const NodePtr& node, double limit) {
  const std::optional<Quantity> count = node ? parse_quantity(node->text) : std::nullopt;
  return count && count->value >= 0 && count->value <= limit ? count->value : 0;
}

bool holds_curve(const NodePtr& value) {
  return std::ranges::any_of(as_items(value), [](const NodePtr& part) { return part->is_map(); });
}

int count_poses_inside(const Node& map, int pose_count) {
  for (const auto& [key, value] : map.entries) {
    if (key->text == "loom") return kMaxRememberedPoses;
    if (is_among(key->text, {"move", "turn", "scale", "about", "copies"})) {
      pose_count = holds_curve(value) ? kMaxRememberedPoses : std::max(1, pose_count);
    }
    if (key->text == "copies") pose_count *= static_cast<int>(count_up_to(value, kMaxLayerCount));
  }
  return std::min(pose_count, kMaxRememberedPoses);
}

std::string path_in(const NodePtr& node, const ReadContext& reading) {
  return std::any_cast<std::string>(type::path().read(node, "file", reading).held);
}

}  // namespace

MemoryBudget::MemoryBudget(const Display& display, const ReadContext& reading)
    : display_(display), reading_(reading) {}

void MemoryBudget::add(const Node& node, std::string_view key, int pose_count) {
  total_bytes_ += kValueBytes;
  for (const NodePtr& item : node.items) add(*item, key, pose_count);
  pose_count = count_poses_inside(node, pose_count);
  for (const Node::Entry& entry : node.entries) {
    try {
      total_bytes_ += bytes_of_entry(entry, key, pose_count);
    } catch (const Error&) {
      continue;  // A file that cannot be read is reported with its pattern.
    }
    add(*entry.value, entry.key->text, pose_count);
  }
  if (total_bytes_ <= kMaxSetMemoryMib * 0x1p20) return;
  throw InputError(node.location,
                   fmt::format("with this, the layers of the set may need more memory than the "
                               "limit of {} MiB; use fewer layers or patterns",
                               kMaxSetMemoryMib));
}

double MemoryBudget::bytes_of_entry(const Node::Entry& entry, std::string_view map_key,
                                    int pose_count) {
  const std::string& key = entry.key->text;
  if (key == "csv") {
    const bool is_colour = is_among(map_key, {"level", "high", "low", "background", "solid"});
    return count_rows(entry.value) * sizeof(Keyframe) * (is_colour ? 4 : 1);
  }
  const auto pixel_count = static_cast<double>(display_.pixel_count());
  const double stamp = kStampBytes * pixel_count * display_.channel_count;
  if (is_among(key, {"move", "turn", "scale", "copies", "mask", "opacity", "blend"})) return stamp;
  if (is_among(key, {"grating", "edge", "reverse_phi"})) {
    return stamp + kStripeBytes * pixel_count * (1 + pose_count);
  }
  if (key == "starfield") {
    return stamp + kStarBytes * count_up_to(main_value(entry.value, "count"), kMaxDotCount);
  }
  if (key == "sprite") return stamp + bytes_of_sprite(entry.value);
  if (key == "images") return stamp + bytes_of_picture_paths(entry.value);
  const auto is_named = [&](const SourceKind& kind) { return kind.keys.name == key; };
  return std::ranges::any_of(source_kinds(), is_named) ? stamp : 0;
}

double MemoryBudget::bytes_of_sprite(const NodePtr& sprite) const {
  const NodePtr file = main_value(sprite, "file");
  if (!file) return 0;
  const PictureSize kept =
      kept_sprite_size(read_png_size(*open_file(path_in(file, reading_))), display_);
  return 1.0 * kept.width_px * kept.height_px * sizeof(double) * (1 + display_.channel_count);
}

double MemoryBudget::bytes_of_picture_paths(const NodePtr& images) {
  const NodePtr files = main_value(images, "files");
  if (!files) return 0;
  double bytes = 0;
  for (const NodePtr& entry : as_items(files)) {
    const auto [known, is_new] = picture_path_bytes_.emplace(path_in(entry, reading_), 0);
    if (is_new) {
      for (const std::string& path : list_pictures(known->first, reading_.inputs)) {
        known->second += static_cast<double>(sizeof(std::string) + path.size());
      }
    }
    bytes += known->second;
  }
  return bytes;
}

double MemoryBudget::count_rows(const NodePtr& csv) {
  const auto [known, is_new] = row_counts_.emplace(path_in(csv, reading_), 0);
  if (is_new) {
    const Bytes text = open_file(known->first)->head(kMaxCsvBytes);
    known->second = static_cast<double>(
        std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r')));
  }
  return known->second;
}

}  // namespace patc
