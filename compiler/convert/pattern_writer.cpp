#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>

#include "compiler/convert/writers.h"
#include "compiler/targets/g4_target.h"
#include "compiler/targets/g6_target.h"
#include "compiler/targets/g6_wire_encoders.h"
#include "formats/core/endian.h"
#include "formats/g6/kernels.h"

namespace patc {
namespace {

std::shared_ptr<const Encoder> g4_encoder_for(const Clip& clip, g4::Header header) {
  // The first form of the header counts frames along two axes.
  if (clip.frame_count % header.frames_y != 0) header.frames_y = 1;
  header.frames_x = static_cast<uint16_t>(clip.frame_count / header.frames_y);
  header.level_count = static_cast<uint8_t>(clip.level_count);
  if (header.frame_count() != clip.frame_count) {
    throw Error(fmt::format("{} frames are more than a G4 file holds", clip.frame_count));
  }
  return make_g4_encoder(header);
}

g6::Header g6_header_for(const Clip& clip, g6::Header header) {
  if (clip.frame_count > g6::kMaxFrameCount) {
    throw Error(
        fmt::format("there are {} frames; the limit is {}", clip.frame_count, g6::kMaxFrameCount));
  }
  header.frame_count = static_cast<uint16_t>(clip.frame_count);
  header.depth = g6::depth_for(clip.level_count);
  return header;
}

/// Encoders give all panels one brightness and the one-shot mode. This gives each its own.
void set_each_panel(const g6::Header& header, const PanelSettings& settings,
                    std::span<uint8_t> frame) {
  const auto value_for = [&](const Bytes& values, size_t present) -> uint8_t {
    if (values.size() <= 1) return values.empty() ? 0 : values[0];
    if (std::ssize(values) == std::popcount(header.panel_mask)) return values[present];
    throw Error("the input sets each panel on its own, and this arena has other panels");
  };
  size_t present = 0;
  for (int panel = 0; panel < header.panel_count(); ++panel) {
    if (!header.has_panel(panel)) continue;
    g6::seal_block(&frame[header.block_offset(panel)], header.depth,
                   g6::PanelMode{value_for(settings.modes, present)},
                   value_for(settings.brightness, present));
    ++present;
  }
  const size_t crc_offset = frame.size() - g6::kFrameCrcSize;
  store_le16(&frame[crc_offset], g6::fast_crc16(frame.first(crc_offset)));
}

class ConvertedPattern final : public FileContent {
 public:
  ConvertedPattern(const Clip& clip, PatternFileKind kind) : clip_(clip) {
    if (const auto* g4_grid = std::get_if<g4::Header>(&clip.grid)) {
      if (kind != PatternFileKind::kPattern) {
        throw Error("g6stream and g6spi files are for G6 arenas");
      }
      encoder_ = g4_encoder_for(clip, *g4_grid);
      default_brightness_ = g4::kDefaultStretch;
      return;
    }
    const g6::Header header = g6_header_for(clip, std::get<g6::Header>(clip.grid));
    if (kind == PatternFileKind::kPattern) g6_file_header_ = header;
    encoder_ = kind == PatternFileKind::kPattern    ? make_g6_encoder(header)
               : kind == PatternFileKind::kG6Stream ? make_g6_stream_encoder(header)
                                                    : make_g6_spi_encoder(header, clip.rate_hz);
  }

  Bytes header() const override { return encoder_->header(); }
  int frame_count() const override { return clip_.frame_count; }
  size_t frame_size() const override { return encoder_->frame_size(); }

  void produce(int first_frame, std::span<uint8_t> out) const override {
    ScratchCanvas canvas(clip_.size.width_px, clip_.size.height_px, 1);
    const size_t size = frame_size();
    FaultList faults;
    for (int frame = first_frame; !out.empty(); ++frame, out = out.subspan(size)) {
      encode(frame, *canvas, out.first(size));
      encoder_->check(frame, out.first(size), faults);
    }
    faults.throw_if_any("the encoded pattern fails its own check");
  }

  /// Of the frames produced so far.
  bool has_lit_frame() const { return has_lit_frame_; }
  Extent brightness() const { return brightness_; }

 private:
  void encode(int frame, Canvas& canvas, std::span<uint8_t> out) const {
    PanelSettings settings = clip_.draw(frame, canvas);
    if (settings.brightness.empty()) settings.brightness = {default_brightness_};
    if (encoder_->encode(frame, canvas, settings.brightness[0], out)) has_lit_frame_ = true;
    if (settings.brightness.size() > 1 || !settings.modes.empty()) {
      if (!g6_file_header_) {
        throw Error(settings.modes.empty()
                        ? "the panels differ in brightness, which only a G6 .pat file keeps; add "
                          "--brightness"
                        : "the panels are not in one-shot mode, which only a G6 .pat file keeps");
      }
      set_each_panel(*g6_file_header_, settings, out);
    }
    const auto [min, max] = std::ranges::minmax(settings.brightness);
    const std::lock_guard lock(brightness_mutex_);
    brightness_ = {std::min<int>(brightness_.min, min), std::max<int>(brightness_.max, max)};
  }

  const Clip& clip_;
  std::shared_ptr<const Encoder> encoder_;
  std::optional<g6::Header> g6_file_header_;
  uint8_t default_brightness_ = g6::kDefaultBrightness;
  mutable std::atomic<bool> has_lit_frame_ = false;
  mutable std::mutex brightness_mutex_;
  mutable Extent brightness_{UINT8_MAX, 0};
};

}  // namespace

Extent write_pattern_file(const Clip& clip, PatternFileKind kind, const std::string& path,
                          Diagnostics& diagnostics) {
  const ConvertedPattern content(clip, kind);
  write_content(content, clip.inputs, path);
  if (!content.has_lit_frame()) diagnostics.warning({}, "every frame of " + path + " is all dark");
  const Extent brightness = content.brightness();
  if (std::holds_alternative<g6::Header>(clip.grid) &&
      brightness.max < kDimmestVisibleG6Brightness) {
    diagnostics.warning({}, fmt::format("a brightness of {} out of 255 will look blank; "
                                        "--brightness {} is usual",
                                        brightness.max, g6::kDefaultBrightness));
  }
  return brightness;
}

}  // namespace patc
