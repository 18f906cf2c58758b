#include "compiler/diff/relations.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

namespace patc {
namespace {

/// Each round of a search may read both files once, so a hopeless one is given up.
constexpr int kMaxSearchRounds = 16;

int wrapped(int value, int count) { return (value % count + count) % count; }

class RelationSearch {
 public:
  RelationSearch(const RecordingPair& pair, int telling_frame)
      : pair_(pair),
        info_(pair.a.info()),
        telling_frame_(telling_frame),
        reader_a_(pair.a, pair.level_count()),
        reader_b_(pair.b, pair.level_count()) {}

  /// Tries the candidates in order. The frame that refutes one is used to thin out the rest.
  std::optional<Relation> first_that_holds(std::vector<Relation> candidates) {
    int frame_a = telling_frame_;
    int frame_b = telling_frame_;
    for (int round = 0; round < kMaxSearchRounds; ++round) {
      std::erase_if(candidates, [&](const Relation& each) { return !holds_at(each, frame_b); });
      std::erase_if(candidates, [&](const Relation& each) {
        return !holds_at(each, frame_of_b(each, frame_a));
      });
      if (candidates.empty()) break;
      Relation relation = candidates.front();
      for (frame_b = 0; frame_b < info_.frame_count && holds_at(relation, frame_b); ++frame_b) {
        relation.differs_in_brightness |= differ_in_brightness(
            reader_a_.read(frame_of_a(relation, frame_b)), reader_b_.read(frame_b));
      }
      if (frame_b == info_.frame_count) return relation;
      frame_a = frame_of_a(relation, frame_b);
    }
    return std::nullopt;
  }

 private:
  int turned(const Relation& relation, int frame) const {
    return relation.is_reversed ? info_.frame_count - 1 - frame : frame;
  }
  int frame_of_a(const Relation& relation, int frame_b) const {
    return turned(relation, wrapped(frame_b - relation.offset_frames, info_.frame_count));
  }
  int frame_of_b(const Relation& relation, int frame_a) const {
    return wrapped(turned(relation, frame_a) + relation.offset_frames, info_.frame_count);
  }

  bool holds_at(const Relation& relation, int frame_b) {
    const uint16_t* a = reader_a_.read(frame_of_a(relation, frame_b)).samples.data();
    const uint16_t* b = reader_b_.read(frame_b).samples.data();
    const int row_size = info_.width_px * info_.channel_count;
    for (int y = 0; y < info_.height_px; ++y) {
      const int source_y = relation.is_flipped ? info_.height_px - 1 - y : y;
      if (!row_matches(relation, a + source_y * row_size, b + y * row_size)) return false;
    }
    return true;
  }

  bool row_matches(const Relation& relation, const uint16_t* a, const uint16_t* b) const {
    const int width_px = info_.width_px;
    const int channel_count = info_.channel_count;
    const int top_level = pair_.level_count() - 1;
    for (int x = 0; x < width_px; ++x) {
      int source_x = x - relation.shift_px;
      if (source_x < 0 || source_x >= width_px) {
        if (!info_.is_full_ring()) continue;
        source_x = wrapped(source_x, width_px);
      }
      if (relation.is_mirrored) source_x = width_px - 1 - source_x;
      for (int channel = 0; channel < channel_count; ++channel) {
        const int level = a[source_x * channel_count + channel];
        const int expected = relation.is_inverted ? top_level - level : level;
        if (std::abs(b[x * channel_count + channel] - expected) > pair_.tolerance) return false;
      }
    }
    return true;
  }

  const RecordingPair& pair_;
  const RecordingInfo& info_;
  int telling_frame_;
  ScaledReader reader_a_;
  ScaledReader reader_b_;
};

/// `base` with one of its amounts set to 1, -1, 2, -2 and so on, up to `reach`.
std::vector<Relation> varied(const Relation& base, int Relation::*amount, int reach) {
  std::vector<Relation> candidates;
  for (int size = 1; size <= reach; ++size) {
    for (const int value : {size, -size}) candidates.emplace_back(base).*amount = value;
  }
  return candidates;
}

/// Off a ring, a shift is judged where the pictures overlap. That says nothing if the differences
/// all lie in the part of A that leaves, or in the part of B that enters.
int shift_reach(const RecordingInfo& info, const PixelBox& box) {
  if (info.is_full_ring()) return info.width_px / 2;
  return std::min({info.width_px / 2, box.right, info.width_px - 1 - box.left});
}

/// Putting frames in another order changes two at least, and keeps the sum of all levels.
bool could_be_reordered(const RecordingPair& pair, const FrameScan& scan) {
  const RecordingInfo& info = pair.a.info();
  const auto slack = static_cast<int64_t>(info.sample_count()) * info.frame_count * pair.tolerance;
  return scan.changed_frames.size() > 1 && std::abs(scan.net_difference) <= slack;
}

}  // namespace

std::vector<Relation> find_relations(const RecordingPair& pair, const FrameScan& scan) {
  const RecordingInfo& info = pair.a.info();
  if (!scan.box || info.frame_count != pair.b.info().frame_count) return {};
  RelationSearch search(pair, scan.most_changed_frame);
  std::vector<Relation> found;
  const auto find = [&](std::vector<Relation> candidates) {
    const std::optional<Relation> relation = search.first_that_holds(std::move(candidates));
    if (relation) found.push_back(*relation);
    return relation.has_value();
  };

  const int reach_px = shift_reach(info, *scan.box);
  find(varied({}, &Relation::shift_px, reach_px));
  const bool is_mirrored = find({{.is_mirrored = true}});
  const bool is_flipped = find({{.is_flipped = true}});
  if (!is_mirrored && !is_flipped) find({{.is_mirrored = true, .is_flipped = true}});
  find({{.is_inverted = true}});
  if (could_be_reordered(pair, scan)) {
    const int reach_frames = info.frame_count / 2;
    const bool is_reversed = find({{.is_reversed = true}});
    if (!find(varied({}, &Relation::offset_frames, reach_frames)) && !is_reversed) {
      find(varied({.is_reversed = true}, &Relation::offset_frames, reach_frames));
    }
  }
  // A symmetric picture that is merely shifted is also mirrored about some axis.
  const bool is_shifted = !found.empty() && found.front().shift_px != 0;
  if (!is_shifted && !is_mirrored && info.is_full_ring()) {
    find(varied({.is_mirrored = true}, &Relation::shift_px, reach_px));
  }
  return found;
}

}  // namespace patc
