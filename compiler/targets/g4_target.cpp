#include "compiler/targets/g4_target.h"

#include <fmt/core.h>

#include "formats/core/card_rules.h"
#include "formats/g4/frame_codec.h"
#include "formats/g4/pattern_file.h"
#include "generators/canvas/kernels.h"

namespace patc {
namespace {

class G4Encoder final : public Encoder {
 public:
  explicit G4Encoder(const g4::Header& header) : header_(header) {}

  Bytes header() const override {
    const auto bytes = g4::encode_header(header_);
    return {bytes.begin(), bytes.end()};
  }

  size_t frame_size() const override { return header_.frame_size(); }

  bool encode(int /*frame*/, const Canvas& canvas, int brightness,
              std::span<uint8_t> out) const override {
    if (brightness > g4::kMaxStretch) {
      throw Error(fmt::format("on a G4 arena the brightness is the stretch value, 0 to {}, not {}",
                              g4::kMaxStretch, brightness));
    }
    thread_local Plane<uint8_t> levels;
    const bool is_lit = quantise(canvas.plane(0), header_.level_count, levels);
    g4::encode_frame(header_, {levels.data(), levels.size()}, brightness, out);
    return is_lit;
  }

  void check(int frame, std::span<const uint8_t> stored, FaultList& faults) const override {
    g4::check_frame(header_, frame, stored, faults);
  }

 private:
  g4::Header header_;
};

class G4Target final : public Target {
 public:
  G4Target(const ArenaDescription& arena, double front_rad)
      : Target(make_cylinder_display(arena.cylinder, front_rad),
               {.level_counts = {2, 16},
                .max_brightness = g4::kMaxStretch,
                .default_brightness = g4::kDefaultStretch,
                .is_upside_down = arena.is_upside_down,
                // Where the Reiser lab's tools cap it.
                .highest_usual_brightness = {{2, 107}, {16, 20}},
                .is_brightness_a_stretch = true}),
        arena_(arena) {}

  Json describe() const override { return arena_.resolved; }

  std::vector<Output> outputs(const Footage& footage) const override {
    return {{std::string(card::kPatternFolder), std::string(card::kPatternExtension),
             make_g4_encoder(header_for(footage))}};
  }

  bool plays(const Recording& recording) const override {
    const auto* file = dynamic_cast<const g4::PatternFile*>(&recording);
    const g4::Header own = header_for({});
    return file != nullptr && file->header().rows == own.rows && file->header().cols == own.cols;
  }

 private:
  g4::Header header_for(const Footage& footage) const {
    g4::Header header{.frames_x = static_cast<uint16_t>(footage.frame_count),
                      .arena_id = static_cast<uint8_t>(arena_.id),
                      .level_count = static_cast<uint8_t>(footage.level_count),
                      .rows = static_cast<uint8_t>(arena_.cylinder.rows),
                      .cols = static_cast<uint8_t>(arena_.cylinder.installed_cols.size())};
    // With no id to record, a G4 arena gets the first form of the header, which older tools read.
    if (arena_.generation == PanelGeneration::kG41) {
      header.generation = g4::Generation::kG41;
    } else if (arena_.id != 0) {
      header.generation = g4::Generation::kG4;
    }
    return header;
  }

  ArenaDescription arena_;
};

}  // namespace

std::shared_ptr<const Encoder> make_g4_encoder(const g4::Header& header) {
  return std::make_shared<G4Encoder>(header);
}

std::shared_ptr<const Target> make_g4_target(const ArenaDescription& arena, double front_rad) {
  return std::make_shared<G4Target>(arena, front_rad);
}

}  // namespace patc
