#include "tests/support/patterns.h"

#include "formats/g6/frame_codec.h"
#include "formats/images/png.h"

namespace patc::test {
namespace {

template <typename Sample>
std::vector<Sample> sample_grid(int frame, int width_px, int height_px, const LevelAt& level_at) {
  std::vector<Sample> samples(width_px * height_px);
  Sample* sample = samples.data();
  for (int y = 0; y < height_px; ++y) {
    for (int x = 0; x < width_px; ++x) *sample++ = static_cast<Sample>(level_at(frame, x, y));
  }
  return samples;
}

}  // namespace

int speckle(int frame, int x, int y) {
  uint32_t bits = (frame * 977U + y) * 2654435761U + x * 40503U;
  bits = (bits ^ bits >> 15) * 2246822519U;
  return static_cast<int>((bits ^ bits >> 13) * 3266489917U >> 28);
}

g6::Header header_for(std::string_view arena, int level_count, int frame_count) {
  return g6::make_header(*g6::find_arena(arena), g6::depth_for(level_count), frame_count);
}

Bytes make_pattern(const g6::Header& header, const LevelAt& level_at, uint8_t brightness) {
  const g6::FrameCodec codec(header);
  Bytes file(header.file_size());
  g6::encode_header(header, file.data());
  for (int frame = 0; frame < header.frame_count; ++frame) {
    codec.encode(frame, sample_grid<uint8_t>(frame, codec.width_px(), codec.height_px(), level_at),
                 {&brightness, 1}, {&file[header.frame_offset(frame)], header.frame_size()});
  }
  return file;
}

Bytes make_grey_png(int width_px, int height_px, const LevelAt& sample_at) {
  return encode_png({.size = {width_px, height_px},
                     .samples = sample_grid<uint16_t>(0, width_px, height_px, sample_at)});
}

Movie read_movie(const SharedBytes& bytes) {
  const auto recording = open_recording(bytes);
  Movie movie{recording->info(), std::vector<Frame>(recording->info().frame_count)};
  for (int frame = 0; frame < movie.info.frame_count; ++frame) {
    recording->read_frame(frame, movie.frames[frame]);
  }
  return movie;
}

FaultList find_faults(const Bytes& file) {
  FaultList faults;
  if (const auto recording = try_open_recording(bytes_in_memory("file", file), faults)) {
    recording->check_frames(faults);
  }
  return faults;
}

}  // namespace patc::test
