// Mode 5 from the client to a g6-sim process: paced at 1,000 frames/s, and as fast as it will go.
#include <benchmark/benchmark.h>

#include <thread>

#include "compiler/arena/actions.h"
#include "compiler/arena/checked_file.h"
#include "compiler/arena/stream.h"
#include "tests/support/locations.h"
#include "tests/support/patterns.h"
#include "tests/support/process.h"

namespace patc::bench {
namespace {

constexpr int kStreamedFrameCount = 5000;
constexpr double kPacedHz = 1000;
constexpr double kUnpacedHz = 1e9;

enum class Over { kTcp, kSerial };

void stream(benchmark::State& state, Over link, double rate_hz) {
  const test::TempDir card;
  const test::Process simulator({test::program_path("g6-sim"), "--card", card.path(), "--port", "0",
                                 "--pty", card.path("tty")});
  const std::string address = test::wait_for_address(simulator);
  client::Controller controller =
      client::connect(link == Over::kTcp ? client::Address{.host = address}
                                         : client::Address{.serial_device = card.path("tty")});

  const int level_count = static_cast<int>(state.range(0));
  const Bytes pattern =
      test::make_pattern(test::header_for("G6_2x10", level_count, 100),
                         [&](int frame, int x, int y) { return (frame + x + y) % level_count; });
  const auto file =
      client::open_checked(open_file(card.write("movie", pattern)), client::Use::kStream);
  const client::Pacer pacer{.sleep_until = [](client::Clock::time_point time) {
    std::this_thread::sleep_until(time);
    return true;
  }};

  client::StreamReport report;
  while (state.KeepRunning()) {
    report = client::stream(controller, *file, rate_hz, kStreamedFrameCount, pacer);
  }
  state.counters["frames_per_s"] = report.reached_hz();
  state.counters["of_1000_hz"] = report.reached_hz() / kPacedHz;
  if (rate_hz == kUnpacedHz) return;
  state.counters["late_percent"] = 100.0 * report.late_count / report.sent_count;
  state.counters["worst_delay_ms"] = 1000 * report.worst_delay.count();
}

/// The same schedule with nothing to send: frames that this machine's scheduler alone makes late.
void sleep_alone(benchmark::State& state) {
  const auto period = std::chrono::round<client::Clock::duration>(client::Seconds(1 / kPacedHz));
  int late_count = 0;
  while (state.KeepRunning()) {
    const client::Clock::time_point start = client::Clock::now();
    for (int frame = 0; frame < kStreamedFrameCount; ++frame) {
      std::this_thread::sleep_until(start + frame * period);
      if (client::Clock::now() > start + (frame + 1) * period) ++late_count;
    }
  }
  state.counters["late_percent"] = 100.0 * late_count / kStreamedFrameCount;
}

void once_for_each_depth(benchmark::internal::Benchmark* runs) {
  runs->ArgName("levels")->Arg(2)->Arg(16)->Iterations(1)->UseRealTime()->Unit(
      benchmark::kMillisecond);
}

BENCHMARK(sleep_alone)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stream, tcp_paced, Over::kTcp, kPacedHz)->Apply(once_for_each_depth);
BENCHMARK_CAPTURE(stream, serial_paced, Over::kSerial, kPacedHz)->Apply(once_for_each_depth);
BENCHMARK_CAPTURE(stream, tcp_unpaced, Over::kTcp, kUnpacedHz)->Apply(once_for_each_depth);
BENCHMARK_CAPTURE(stream, serial_unpaced, Over::kSerial, kUnpacedHz)->Apply(once_for_each_depth);

}  // namespace
}  // namespace patc::bench
