#include "compiler/arena/actions.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/arena/checked_file.h"
#include "compiler/arena/interruption.h"
#include "compiler/arena/stream.h"
#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "compiler/text/wording.h"
#include "formats/core/card_rules.h"
#include "formats/core/endian.h"

namespace patc::client {
namespace {

constexpr double kDefaultTimeoutS = 5;
constexpr double kDefaultRateHz = 30;
constexpr double kDefaultGain = 10;

uint16_t find_pattern_id(Controller& controller, const std::string& pattern) {
  const auto number = parse_quantity(pattern);
  if (!number || !std::ranges::all_of(pattern, is_ascii_digit)) {
    return RemoteCard(controller).find_id(pattern);
  }
  if (number->value < 1 || number->value > card::kMaxPatternCount) {
    throw Error(fmt::format("ids run from 1 to {}, not {}", card::kMaxPatternCount, pattern));
  }
  return static_cast<uint16_t>(number->value);
}

g6::Trial make_trial(const PlayRequest& request, Diagnostics& diagnostics) {
  using enum g6::PlayMode;
  g6::Trial trial;
  trial.mode = request.gain && !request.rate_hz ? kClosedLoop : kOpenLoop;
  if (request.mode) trial.mode = static_cast<g6::PlayMode>(static_cast<int>(*request.mode));
  trial.frames_per_s = request.rate_hz.value_or(trial.mode == kOpenLoop ? kDefaultRateHz : 0);
  trial.gain = request.gain.value_or(trial.mode == kClosedLoop ? kDefaultGain : 0);
  trial.start_frame = request.start_frame.value_or(0);
  trial.duration_ticks = std::lround(request.duration_s.value_or(0) * 1000 / g6::kDurationTickMs);
  trial.brightness = request.brightness.value_or(0);
  if (request.duration_s.value_or(0) > 0 && trial.duration_ticks == 0) {
    throw Error("the shortest duration is 0.01 s; 0 means endless");
  }
  if (trial.frames_per_s != 0 && trial.mode != kOpenLoop) {
    diagnostics.warning({}, "--rate has an effect in mode 2 only");
  }
  if (trial.gain != 0 && trial.mode != kClosedLoop) {
    diagnostics.warning({}, "--gain has an effect in mode 4 only");
  }
  return trial;
}

std::string describe_trial(const g6::Trial& trial, Seconds duration) {
  std::string text = fmt::format("playing pattern {} in mode {} from frame {}", trial.pattern_id,
                                 static_cast<int>(trial.mode), trial.start_frame);
  if (trial.mode == g6::PlayMode::kOpenLoop) {
    text += fmt::format(" at {} frames/s", trial.frames_per_s);
  } else if (trial.mode == g6::PlayMode::kClosedLoop) {
    text += fmt::format(" with gain {}", trial.gain);
  }
  return duration.count() > 0 ? fmt::format("{} for {:g} s", text, duration.count()) : text;
}

void announce(const std::string& line) {
  fmt::print("{}\n", line);
  std::fflush(stdout);
}

uint64_t frames_to_stream(const StreamRequest& request, double rate_hz, int file_frame_count) {
  if (request.duration_s) return std::max(1LL, std::llround(*request.duration_s * rate_hz));
  return request.loops ? UINT64_MAX : file_frame_count;
}

/// The default refresh rate follows the frame on the display, so ask before turning it off.
void warn_of_unseen_frames(Controller& controller, double rate_hz, Diagnostics& diagnostics) {
  if (controller.command_set() == g6::CommandSet::kFirst) return;
  const Bytes payload =
      controller.request("give its refresh rate", g6::Opcode::kGetRefreshRate, {}, 2);
  if (const int refresh_hz = load_le16(payload.data()); rate_hz > refresh_hz) {
    diagnostics.warning(
        {}, fmt::format(
                "the controller refreshes its panels at {} Hz, so they did not show every frame",
                refresh_hz));
  }
}

}  // namespace

Controller connect(const Address& address) {
  const Seconds timeout(address.timeout_s.value_or(kDefaultTimeoutS));
  if (address.host && !address.serial_device) {
    return {open_tcp_link(parse_host_and_port(*address.host), timeout), timeout};
  }
  if (address.serial_device && !address.host) {
    return {open_serial_link(*address.serial_device), timeout};
  }
  throw Error("name one controller, with --host HOST[:PORT] or --serial DEVICE");
}

void run_play(const Address& address, const PlayRequest& request, Diagnostics& diagnostics) {
  g6::Trial trial = make_trial(request, diagnostics);
  const std::chrono::milliseconds duration(trial.duration_ticks * g6::kDurationTickMs);
  Controller controller = connect(address);
  trial.pattern_id = find_pattern_id(controller, request.pattern);

  // The first command set has no duration, so the trial is timed from here.
  const g6::CommandSet commands = controller.command_set();
  const bool is_timed_here = commands == g6::CommandSet::kFirst && trial.duration_ticks != 0;
  if (is_timed_here) trial.duration_ticks = 0;
  if (const auto part = g6::unencodable_part(trial, commands); !part.empty()) {
    throw Error(fmt::format("the controller's command set cannot express {}", part));
  }
  const Interruption interruption;
  controller.exchange(fmt::format("play pattern {}", trial.pattern_id), g6::Opcode::kStartTrial,
                      g6::encode_trial(trial, commands));
  const Clock::time_point start = Clock::now();
  announce(describe_trial(trial, duration));
  if (!is_timed_here) return;
  interruption.sleep_until(start + duration);
  controller.turn_off();
}

void run_stream(const Address& address, const StreamRequest& request, Diagnostics& diagnostics) {
  const auto file = open_checked(open_file(request.path), Use::kStream);
  const double rate_hz = request.rate_hz.value_or(kDefaultRateHz);
  const uint64_t frame_count = frames_to_stream(request, rate_hz, file->info().frame_count);
  Controller controller = connect(address);
  controller.command_set();  // Later, asking would keep the last frame up for too long.

  const Interruption interruption;
  bool is_interrupted = false;
  const Pacer pacer{.sleep_until = [&](Clock::time_point time) {
    is_interrupted = !interruption.sleep_until(time);
    return !is_interrupted;
  }};
  announce(fmt::format("streaming {} at {:g} frames/s", printable(request.path), rate_hz));
  StreamReport report;
  try {
    report = stream(controller, *file, rate_hz, frame_count, pacer);
    if (!is_interrupted) warn_of_unseen_frames(controller, rate_hz, diagnostics);
  } catch (const Error&) {
    // If this fails too, the first failure is still the one to tell.
    Diagnostics().attempt({}, [&] { controller.turn_off(); });
    throw;
  }
  if (is_interrupted || !request.holds_last_frame) controller.turn_off();
  fmt::print("sent {} in {:.2f} s: {:.1f} frames/s, {} late, worst delay {:.1f} ms\n",
             count_of(report.sent_count, "frame"), report.elapsed.count(), report.reached_hz(),
             report.late_count, report.worst_delay.count() * 1000);
}

}  // namespace patc::client
