// The controller core on this machine, with its card in memory.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>

#include "firmware/controller/controller.h"
#include "firmware/g6_model/board.h"
#include "firmware/g6_model/virtual_system.h"
#include "firmware/sim/parts/queue_link.h"
#include "firmware/sim/parts/read_only_card.h"
#include "formats/core/g6_arenas.h"
#include "formats/g6/frame_codec.h"

namespace patc {
namespace {

constexpr int kFrameCount = 200;
constexpr const char* kFileName = "001_bench.pat";

Bytes make_file(const g6::Header& header) {
  const g6::FrameCodec codec(header);
  Bytes file(header.file_size());
  g6::encode_header(header, file.data());
  Bytes levels(codec.width_px() * codec.height_px());
  for (int frame = 0; frame < header.frame_count; ++frame) {
    for (size_t i = 0; i < levels.size(); ++i) {
      levels[i] = (i + frame) / 3 % g6::level_count(header.depth);
    }
    codec.encode(frame, levels, {&g6::kDefaultBrightness, 1},
                 {&file[header.frame_offset(frame)], header.frame_size()});
  }
  return file;
}

struct OnePattern final : FileTree {
  explicit OnePattern(Bytes bytes) : file(bytes_in_memory(kFileName, std::move(bytes))) {}
  std::vector<Entry> list(const std::string& /*folder*/) const override { return {{kFileName}}; }
  SharedBytes open(const std::string& /*path*/) const override { return file; }

  SharedBytes file;
};

/// A controller with the pattern open. The benchmark's arguments are panel rows and levels.
class Arena {
 public:
  explicit Arena(const benchmark::State& state)
      : header_(g6::make_header(*g6::find_arena(state.range(0) == 2 ? "G6_2x10" : "G6_4x10"),
                                g6::depth_for(state.range(1)), kFrameCount)),
        card_(std::make_shared<OnePattern>(make_file(header_))),
        board_(header_.rows),
        controller_({header_.rows}, {system_, card_, board_, board_, board_}) {
    controller_.boot();
    command(g6::Opcode::kOpenPattern, 1);
  }

  const g6::Header& header() const { return header_; }
  controller::Card& card() { return card_; }
  void wait_us(uint32_t interval_us) { system_.advance_us(interval_us); }

  /// Returns whether it was obeyed within one pass.
  bool command(g6::Opcode opcode, int value) {
    link_.push_input(g6::encode_request(opcode, g6::Message().u16(value)));
    controller::Session* const sessions[] = {&session_};
    controller_.poll(sessions, 1);
    const Bytes reply = link_.take_output();
    return reply.size() >= g6::kReplyHeadSize && reply[1] == 0;
  }

 private:
  g6::Header header_;
  sim::ReadOnlyCard card_;
  g6_model::VirtualSystem system_;
  g6_model::Board board_;
  controller::Controller controller_;
  sim::QueueLink link_;
  controller::Session session_{link_, controller::LinkKind::kNetwork};
};

template <typename Step>
void measure_frames(benchmark::State& state, const Arena& arena, Step step) {
  int frame = 0;
  for ([[maybe_unused]] auto iteration : state) {
    if (!step(frame++ % kFrameCount)) return state.SkipWithError("the frame was refused");
  }
  state.SetBytesProcessed(state.iterations() * arena.header().frame_size());
}

void frame_read_only(benchmark::State& state) {
  Arena arena(state);
  Bytes bytes(arena.header().frame_size());
  measure_frames(state, arena, [&](int frame) {
    return arena.card().read(controller::Slot::kPlayback, arena.header().frame_offset(frame),
                             bytes.data(), bytes.size());
  });
}

void frame_read_and_checked(benchmark::State& state) {
  Arena arena(state);
  controller::PatternFile file(arena.card(), arena.header().rows);
  file.open(controller::pattern_path(kFileName));
  Bytes bytes(arena.header().frame_size());
  measure_frames(state, arena, [&](int frame) {
    return file.read_frame(frame, bytes.data()) == g6::Status::kOk;
  });
}

/// Parsed, read, checked, stamped and answered. The clock stands still, so nothing is refreshed.
void frame_by_position_command(benchmark::State& state) {
  Arena arena(state);
  measure_frames(state, arena,
                 [&](int frame) { return arena.command(g6::Opcode::kShowFrame, frame); });
}

/// At 286 commands a second of virtual time, with the modelled panels refreshed in between.
/// Medians keep other programs' turns on the processor out of the ratio.
void position_commands_in_a_row(benchmark::State& state) {
  constexpr int kCommandCount = 100'000;
  constexpr int kTenth = kCommandCount / 10;
  Arena arena(state);
  std::vector<double> costs_us(kCommandCount);
  for ([[maybe_unused]] auto iteration : state) {
    for (int i = 0; i < kCommandCount; ++i) {
      arena.wait_us(3500);
      const auto start = std::chrono::steady_clock::now();
      if (!arena.command(g6::Opcode::kShowFrame, i * 37 % kFrameCount)) {
        return state.SkipWithError("a command was refused");
      }
      costs_us[i] =
          (std::chrono::steady_clock::now() - start) / std::chrono::duration<double, std::micro>(1);
    }
  }
  const auto median_from = [](auto first) {
    std::nth_element(first, first + kTenth / 2, first + kTenth);
    return first[kTenth / 2];
  };
  const double first_us = median_from(costs_us.begin());
  state.counters["first_tenth_us"] = first_us;
  state.counters["last_over_first_tenth"] = median_from(costs_us.end() - kTenth) / first_us;
}

void for_each_frame_size(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"rows", "levels"})->ArgsProduct({{2, 4}, {2, 16}});
}

BENCHMARK(frame_read_only)->Apply(for_each_frame_size);
BENCHMARK(frame_read_and_checked)->Apply(for_each_frame_size);
BENCHMARK(frame_by_position_command)->Apply(for_each_frame_size);
BENCHMARK(position_commands_in_a_row)
    ->ArgNames({"rows", "levels"})
    ->Args({2, 16})
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace patc
