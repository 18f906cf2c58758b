// From YAML to a card folder below $TMPDIR, beside a memory copy of as many bytes.
#include <boost/filesystem/operations.hpp>
#include <cstring>
#include <fstream>

#include "bench/stages/vector_units.h"
#include "compiler/build/build.h"

namespace patc::bench {
namespace {

namespace fs = boost::filesystem;

constexpr int kFrameCount = 10'000;
constexpr size_t kBuiltBytes = size_t{4066} * kFrameCount;

void build(benchmark::State& state, const char* wave) {
  select_unit(state);
  const fs::path folder = fs::temp_directory_path() / fs::unique_path();
  fs::create_directory(folder);
  const BuildOptions options{(folder / "set.yaml").string(), (folder / "card").string()};
  std::ofstream(options.set_path)
      << "arena: G6_2x10\npatterns: [{name: a, grating: {period: 30, pole: [30, -40], wave: "
      << wave << ", frames: " << kFrameCount << "}}]";
  while (state.KeepRunning()) {
    Diagnostics diagnostics;
    if (!build_card_folder(options, diagnostics)) state.SkipWithError("the build failed");
    state.PauseTiming();
    fs::remove_all(options.folder);
    state.ResumeTiming();
  }
  state.SetBytesProcessed(state.iterations() * kBuiltBytes);
  fs::remove_all(folder);
}

void build_as_memory_copy(benchmark::State& state) {
  const Bytes from(kBuiltBytes, 1);
  Bytes to(kBuiltBytes);
  while (state.KeepRunning()) {
    std::memcpy(to.data(), from.data(), kBuiltBytes);
    benchmark::DoNotOptimize(to.data());
  }
  state.SetBytesProcessed(state.iterations() * kBuiltBytes);
}

BENCHMARK(build_as_memory_copy)->UseRealTime();
BENCHMARK_CAPTURE(build, sine, "sine")->Apply(on_vector_and_scalar)->UseRealTime();
BENCHMARK_CAPTURE(build, square, "square")->Apply(on_vector_and_scalar)->UseRealTime();

}  // namespace
}  // namespace patc::bench
