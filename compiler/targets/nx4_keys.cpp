#include <fmt/core.h>

#include "compiler/keys/types.h"
#include "compiler/targets/display_keys.h"
#include "formats/images/png.h"
#include "formats/streams/nx4_codec.h"

namespace patc {
namespace {

std::vector<float> load_calibration(const std::string& path) {
  const SharedBytes png = open_file(path);
  if (const PictureSize size = read_png_size(*png);
      size != PictureSize{nx4::kWidthPx, nx4::kHeightPx}) {
    throw Error(
        fmt::format("{} is {}x{} pixels, but a calibration has one for each of the tile's "
                    "{}x{}",
                    path, size.width_px, size.height_px, nx4::kWidthPx, nx4::kHeightPx));
  }
  Picture picture;
  decode_png(*png, picture);
  std::vector<float> factors;
  for (size_t pixel = 0; pixel < picture.samples.size(); pixel += picture.channel_count) {
    for (int colour = 0; colour < nx4::kChipsPerLane; ++colour) {
      const float sample = picture.samples[pixel + colour % picture.colour_channel_count()];
      factors.push_back(sample / static_cast<float>(picture.max_sample));
    }
  }
  return factors;
}

LedDisplay read_nx4(Fields& fields, const ReadContext& context) {
  const auto dots = type::items_as<int>(fields.get<std::vector<Value>>("dot_correction"));
  if (dots.size() != 1 && dots.size() != nx4::kChipsPerLane) {
    throw InputError(fields.location("dot_correction"),
                     "'dot_correction' takes one value, or [red, green, blue]");
  }
  const auto codec = std::make_shared<stream::Nx4Codec>(
      stream::Nx4Settings{{dots.front(), dots[dots.size() / 2], dots.back()},
                          fields.get<int>("first_row"),
                          fields.get<int>("scan") == 1});
  LedDisplay display{.level_counts = {2, 16, 256, 1 << nx4::kGreyBits},
                     .codec_for = same_codec_at_any_levels(codec)};
  if (const auto path = fields.find<std::string>("calibration")) {
    context.inputs.insert(*path);
    if (!context.diagnostics.attempt(fields.location("calibration"),
                                     [&] { display.calibration = load_calibration(*path); })) {
      throw AlreadyReported();
    }
  }
  return display;
}

}  // namespace

DisplayKind nx4_kind() {
  constexpr int kMaxDotCorrection = (1 << nx4::kDotCorrectionBits) - 1;
  return {
      {"nx4",
       {{"dot_correction", type::one_or_list(type::integer({0, kMaxDotCorrection})), "7",
         "The drivers' current, for all colours or as [red, green, blue]. A low value spares "
         "the LEDs if scanning fails."},
        {"calibration", type::path(), kNoDefault,
         "A PNG of 32 × 36 pixels that scales each LED: white leaves it as it is."},
        {"first_row", type::integer({0, nx4::kRowCount - 1}), "0",
         "The row of each segment that the tile lights first after power-up."},
        {"scan", type::choice({"down", "up"}), "down", "The way in which it steps from there."}}},
      "A Barco NX4 tile of 32 × 36 pixels.",
      read_nx4};
}

}  // namespace patc
