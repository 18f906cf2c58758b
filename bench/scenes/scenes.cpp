// The time to draw one frame of a scene, beside that of filling the frame with one level.
#include <benchmark/benchmark.h>

#include <boost/filesystem/operations.hpp>
#include <fstream>

#include "compiler/set/stimulus_set.h"

namespace patc::bench {
namespace {

namespace fs = boost::filesystem;

void draw(benchmark::State& state, const std::string& keys, const char* arena = "G6_2x10") {
  const fs::path path = fs::temp_directory_path() / fs::unique_path();
  std::ofstream(path.string()) << "arena: " << arena << "\npatterns: [{name: a, " << keys << "}]";
  Diagnostics diagnostics;
  const std::optional<StimulusSet> set = read_stimulus_set(path.string(), diagnostics);
  fs::remove(path);
  if (!set) return state.SkipWithError(diagnostics.render().c_str());

  const Pattern& pattern = set->patterns.front();
  Canvas canvas(set->target->display());
  for (int frame = 0; state.KeepRunning(); frame = (frame + 1) % pattern.footage.frame_count) {
    pattern.draw(frame, *set->target, canvas);
    benchmark::DoNotOptimize(canvas.plane(0).data());
  }
  state.SetItemsProcessed(state.iterations());
}

constexpr const char* kSmallDisc = "disc: {radius: 3, at: {step: 0.7}}";
constexpr const char* kFiveLayers =
    "frames: 600, layers: [{noise: {cell: 4 px, refresh: 0, high: 6}}, "
    "{grating: {wave: sine, period: 20}, mask: {gaussian: {sigma: 15, at: 60}}}, "
    "{starfield: {count: 200}, blend: add}, {bar: {width: 10, level: 0, at: {step: 0.7}}}, "
    "{loom: {at: -60, from: 5, to: 60}, opacity: 0.8}]";

BENCHMARK_CAPTURE(draw, fill, "ramp: {}");
BENCHMARK_CAPTURE(draw, starfield_500, "starfield: {count: 500, step: 0.37}");
BENCHMARK_CAPTURE(draw, starfield_500_translation,
                  "starfield: {count: 500, flow: translation, perspective: true, step: 0.1}");
BENCHMARK_CAPTURE(draw, loom, "background: 5, loom: {from: 5, to: 90, frames: 70, level: 0}");
BENCHMARK_CAPTURE(draw, five_layers, kFiveLayers);
BENCHMARK_CAPTURE(draw, noise, "noise: {frames: 1000}");
BENCHMARK_CAPTURE(draw, small_disc, kSmallDisc);
BENCHMARK_CAPTURE(draw, small_disc_on_twice_the_pixels, kSmallDisc, "G6_4x10");
BENCHMARK_CAPTURE(draw, still_figures_moved, "text: T, copies: 8, move: {step: 1 px}");
BENCHMARK_CAPTURE(draw, moving_window, "window: {azimuth: [{step: 1}, {from: 40, step: 1}]}");
BENCHMARK_CAPTURE(draw, moved_grating, "grating: {period: 36, step: 0}, move: {step: 0.7}");
BENCHMARK_CAPTURE(draw, turning_grating, "grating: {period: 36, step: 0}, turn: {step: 1}");

void draw_moving_discs(benchmark::State& state) {
  draw(state, "layers: [{for_each: {az: {from: 1, to: " + std::to_string(state.range(0)) +
                  "}}, disc: {radius: 3, at: {from: '{az}', step: 0.7}}}]");
  state.SetComplexityN(state.range(0));
}

BENCHMARK(draw_moving_discs)->RangeMultiplier(10)->Range(10, 1000)->Complexity(benchmark::oN);

}  // namespace
}  // namespace patc::bench
