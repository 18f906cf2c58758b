// The time that each stage takes for one sixteen-level frame of a 2x10 arena.
#include <cstring>

#include "bench/stages/vector_units.h"
#include "formats/core/g6_arenas.h"
#include "formats/g6/frame_check.h"
#include "formats/g6/frame_codec.h"
#include "formats/g6/kernels.h"
#include "generators/canvas/kernels.h"
#include "generators/sources/stripes.h"

namespace patc::bench {
namespace {

/// A frame at every stage.
struct Stages {
  Stages() {
    draw(*sine);
    quantise(canvas.plane(0), 16, levels);
    encode();
  }

  std::unique_ptr<Stripes> oblique(Wave wave) const {
    return make_stripes(display,
                        {.wave = wave, .turn = turn_for_pole({0.5, -0.7}), .period_rad = 0.5});
  }
  void draw(const Stripes& stripes) { stripes.draw({.shift_periods = 0.3}, canvas); }
  void encode() { codec.encode(0, {levels.data(), levels.size()}, {&brightness, 1}, stored); }

  Display display = make_cylinder_display({20, 2, 10, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}});
  g6::Header header = g6::make_header(*g6::find_arena("G6_2x10"), g6::Depth::kSixteenLevels, 1,
                                      g6::GridLayout::kFull);
  g6::FrameCodec codec{header};
  std::unique_ptr<Stripes> sine = oblique(Wave::kSine);
  std::unique_ptr<Stripes> square = oblique(Wave::kSquare);
  Canvas canvas{display};
  Plane<uint8_t> levels;
  uint8_t brightness = g6::kDefaultBrightness;
  Bytes stored = Bytes(header.frame_size());
  Bytes spare = stored;
  FaultList faults;
  Frame decoded;
};

void frame(benchmark::State& state, void (*stage)(Stages&)) {
  select_unit(state);
  Stages stages;
  while (state.KeepRunning()) {
    stage(stages);
    benchmark::ClobberMemory();
  }
  state.SetBytesProcessed(state.iterations() * stages.stored.size());
}

void copy(Stages& s) { std::memcpy(s.spare.data(), s.stored.data(), s.stored.size()); }
void draw_sine(Stages& s) { s.draw(*s.sine); }
void draw_square(Stages& s) { s.draw(*s.square); }
void round_to_levels(Stages& s) { quantise(s.canvas.plane(0), 16, s.levels); }
void pack(Stages& s) { g6::pack_nibbles({s.levels.data(), s.levels.size()}, s.spare.data()); }
void parity(Stages& s) {
  g6::odd_parity_blocks(&s.stored[g6::kFramePrefixSize], g6::block_size(s.header.depth),
                        s.header.panel_count());
}
void crc(Stages& s) { g6::fast_crc16(s.stored); }
void encode(Stages& s) { s.encode(); }
void check(Stages& s) { g6::check_frame(s.header, 0, s.stored, s.faults); }
void decode(Stages& s) { s.codec.decode(s.stored, s.decoded); }

BENCHMARK_CAPTURE(frame, memory_copy, copy)->ArgName("vector")->Arg(1);
BENCHMARK_CAPTURE(frame, draw_sine, draw_sine)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, draw_square, draw_square)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, quantise, round_to_levels)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, pack, pack)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, parity, parity)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, crc16, crc)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, encode, encode)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, check, check)->Apply(on_vector_and_scalar);
BENCHMARK_CAPTURE(frame, decode, decode)->Apply(on_vector_and_scalar);

}  // namespace
}  // namespace patc::bench
