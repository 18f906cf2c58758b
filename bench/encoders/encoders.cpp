// How fast each encoder turns a drawn frame into bytes, on one core, as a multiple of the rate at
// which its hardware shows frames. `checked:1` adds the check that a build makes of every frame.
#include <benchmark/benchmark.h>
#include <malloc.h>

#include "compiler/targets/target_keys.h"
#include "compiler/yaml/parser.h"

namespace patc::bench {
namespace {

constexpr int kFrameCount = 65535;

struct EncoderCase {
  const char* target_keys;  ///< The last of its outputs is measured.
  int level_count;
  double hardware_hz;
};

std::shared_ptr<const Target> target_for(const char* keys) {
  Diagnostics diagnostics;
  std::set<std::string> inputs;
  return read_target(parse_yaml("bench", keys, diagnostics), {diagnostics, inputs});
}

Canvas noisy_canvas(const Display& display) {
  Canvas canvas(display);
  uint32_t noise = 1;
  for (int channel = 0; channel < canvas.channel_count(); ++channel) {
    for (float& value : canvas.plane(channel)) {
      noise = noise * 1664525 + 1013904223;
      value = static_cast<float>(noise >> 16) / UINT16_MAX;
    }
  }
  return canvas;
}

double heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

void encode(benchmark::State& state, const EncoderCase& each) {
  const auto target = target_for(each.target_keys);
  const auto encoder = target->outputs({kFrameCount, each.level_count}).back().encoder;
  const Canvas canvas = noisy_canvas(target->display());
  const int brightness = target->traits().default_brightness;
  Bytes stored(encoder->frame_size());
  FaultList faults;

  encoder->encode(0, canvas, brightness, stored);
  const double heap_after_first_frame = heap_bytes();
  for (int frame = 0; state.KeepRunning(); frame = (frame + 1) % kFrameCount) {
    encoder->encode(frame, canvas, brightness, stored);
    if (state.range(0) != 0) encoder->check(frame, stored, faults);
    benchmark::ClobberMemory();
  }
  const double heap_growth = heap_bytes() - heap_after_first_frame;

  if (!faults.empty()) state.SkipWithError("a frame failed its check");
  state.counters["heap_growth_bytes"] = heap_growth;
  state.counters["times_hardware"] = {1 / each.hardware_hz,
                                      benchmark::Counter::kIsIterationInvariantRate};
}

// Each has the largest display of its kind. The rates are the refresh rates (assumed for G4), the
// time that 512 pixels take on a wire, and the scan rates of the published NX4 and MBI5034 drivers.
constexpr const char* kFullStrips =
    "display: {ws2812: {max_current: 1000, segments: {length: 512, layout: serpentine, "
    "turn_after: 128, channel: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]}}}";
constexpr const char* kG6Stream = "{arena: G6_4x10, outputs: g6stream}";
constexpr const char* kG6Spi = "{arena: G6_4x10, outputs: g6spi}";
constexpr const char* kFourPanels = "display: {mbi5034: {panels: 4}}";

void with_and_without_check(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("checked")->Arg(0)->Arg(1)->Unit(benchmark::kMicrosecond);
}

#define ENCODER_BENCHMARK(name, ...) \
  BENCHMARK_CAPTURE(encode, name, EncoderCase{__VA_ARGS__})->Apply(with_and_without_check)

ENCODER_BENCHMARK(g6stream_2_levels, kG6Stream, 2, 1200);
ENCODER_BENCHMARK(g6stream_16_levels, kG6Stream, 16, 400);
ENCODER_BENCHMARK(g6spi_2_levels, kG6Spi, 2, 1200);
ENCODER_BENCHMARK(g6spi_16_levels, kG6Spi, 16, 400);
ENCODER_BENCHMARK(g4_2_levels, "arena: G4_4x12", 2, 1000);
ENCODER_BENCHMARK(g4_16_levels, "arena: G4_4x12", 16, 500);
ENCODER_BENCHMARK(ws2812, kFullStrips, 256, 63.9);
ENCODER_BENCHMARK(nx4, "display: nx4", 4096, 203);
ENCODER_BENCHMARK(mbi5034_2_levels, kFourPanels, 2, 97);
ENCODER_BENCHMARK(mbi5034_256_levels, kFourPanels, 256, 97);

}  // namespace
}  // namespace patc::bench
