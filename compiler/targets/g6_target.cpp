#include "compiler/targets/g6_target.h"

#include <algorithm>

#include "compiler/targets/g6_wire_encoders.h"
#include "formats/core/card_rules.h"
#include "formats/g6/frame_check.h"
#include "formats/g6/pattern_file.h"
#include "formats/streams/g6_stream_file.h"
#include "generators/canvas/kernels.h"

namespace patc {
namespace {

constexpr const char* kStreamFolder = "streams";

class G6Encoder final : public Encoder {
 public:
  explicit G6Encoder(const g6::Header& header) : codec_(header) {}

  Bytes header() const override { return g6::header_bytes(codec_.header()); }

  size_t frame_size() const override { return codec_.header().frame_size(); }

  bool encode(int frame, const Canvas& canvas, int brightness,
              std::span<uint8_t> out) const override {
    thread_local Plane<uint8_t> levels;
    const bool is_lit = quantise(canvas.plane(0), g6::level_count(codec_.header().depth), levels);
    const auto duty_cycle = static_cast<uint8_t>(brightness);
    codec_.encode(frame, {levels.data(), levels.size()}, {&duty_cycle, 1}, out);
    return is_lit;
  }

  void check(int frame, std::span<const uint8_t> stored, FaultList& faults) const override {
    g6::check_frame(codec_.header(), frame, stored, faults);
  }

 private:
  g6::FrameCodec codec_;
};

class G6Target final : public Target {
 public:
  G6Target(const ArenaDescription& arena, g6::GridLayout layout, double front_rad,
           const ExtraFiles& extras)
      : Target(make_cylinder_display(arena.cylinder, front_rad),
               {.level_counts = {2, 16},
                .default_brightness = g6::kDefaultBrightness,
                .dimmest_visible_brightness = kDimmestVisibleG6Brightness,
                .is_upside_down = arena.is_upside_down}),
        arena_(arena),
        layout_(layout),
        writes_stream_(std::ranges::count(extras, ExtraFile::kG6Stream) > 0),
        writes_spi_(std::ranges::count(extras, ExtraFile::kG6Spi) > 0) {
    if (writes_spi_) require_g6_spi_grid(header_for({}, g6::GridLayout::kFull));
  }

  Json describe() const override { return arena_.resolved; }

  std::vector<Output> outputs(const Footage& footage) const override {
    const g6::Header header = header_for(footage, layout_);
    std::vector<Output> files = {{std::string(card::kPatternFolder),
                                  std::string(card::kPatternExtension), make_g6_encoder(header)}};
    if (writes_stream_) {
      files.push_back(
          {kStreamFolder, std::string(g6::kStreamExtension), make_g6_stream_encoder(header)});
    }
    if (writes_spi_) {
      // The buses reach every column, installed or not.
      files.push_back(
          {kStreamFolder, std::string(g6::kSpiExtension),
           make_g6_spi_encoder(header_for(footage, g6::GridLayout::kFull), footage.rate_hz)});
    }
    return files;
  }

  bool plays(const Recording& recording) const override {
    const auto* file = dynamic_cast<const g6::PatternFile*>(&recording);
    const g6::Header own = header_for({}, layout_);
    return file != nullptr && file->revision() == g6::Revision::kCurrent &&
           file->header().rows == own.rows && file->header().cols == own.cols;
  }

  std::optional<g6::Header> g6_grid() const override { return header_for({}, layout_); }

 private:
  g6::Header header_for(const Footage& footage, g6::GridLayout layout) const {
    return g6::make_header(arena_.g6_arena(), g6::depth_for(footage.level_count),
                           static_cast<uint16_t>(footage.frame_count), layout);
  }

  ArenaDescription arena_;
  g6::GridLayout layout_;
  bool writes_stream_;
  bool writes_spi_;
};

}  // namespace

std::shared_ptr<const Encoder> make_g6_encoder(const g6::Header& header) {
  return std::make_shared<G6Encoder>(header);
}

std::shared_ptr<const Target> make_g6_target(const ArenaDescription& arena, g6::GridLayout layout,
                                             double front_rad, const ExtraFiles& extras) {
  return std::make_shared<G6Target>(arena, layout, front_rad, extras);
}

}  // namespace patc
