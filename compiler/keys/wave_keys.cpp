#include "compiler/keys/wave_keys.h"

#include <fmt/core.h>

#include <cmath>

#include "compiler/keys/types.h"

namespace patc {
namespace {

/// In the list of `wave`, it follows the values of Waveform.
constexpr int kChirp = static_cast<int>(Waveform::kRandom) + 1;

/// Two for a chirp, else one.
std::vector<double> read_cycles_per_frame(const Fields& fields) {
  require_at_most_one(fields, {"period", "frequency"});
  const std::string_view key = fields.is_stated("period") ? "period" : "frequency";
  if (!fields.is_stated(key)) {
    throw InputError(fields.location(), "a wave needs a 'period' or a 'frequency'");
  }
  const int wave = fields.get<int>("wave");
  std::vector<double> rates = type::items_as<double>(fields.get<std::vector<Value>>(key));
  if (rates.size() != (wave == kChirp ? 2U : 1U)) {
    throw InputError(
        fields.location(key),
        fmt::format("'{}' takes [first, last] for a chirp, and one value for any other "
                    "wave",
                    key));
  }
  const double shortest = wave == static_cast<int>(Waveform::kRandom) ? 1 : 2;
  for (double& rate : rates) {
    if (key == "period") rate = 1 / rate;
    if (rate < 1e-9) throw InputError(fields.location(key), "a frequency must be above 0");
    if (rate * shortest > 1 + 1e-9) {
      throw InputError(fields.location(key),
                       fmt::format("a cycle of {:.4g} frames cannot be shown; it needs at least {}",
                                   1 / rate, shortest));
    }
  }
  return rates;
}

void set_sweep(const Fields& fields, double last_rate, const ReadContext& context,
               Oscillation& wave) {
  const std::optional<int> frame_count = known_frame_count(fields, context);
  if (!frame_count) throw InputError(fields.location(), "a chirp needs 'frames' to sweep over");
  wave.form = Waveform::kSine;
  wave.timing = Timing::once(*frame_count);
  wave.sweep_factor = last_rate / wave.cycles_per_frame;
  wave.sweeps_by_octaves = fields.get<int>("sweep") == 1;
}

bool stays_at_mean(const Oscillation& wave) {
  return (wave.form == Waveform::kSine || wave.form == Waveform::kTriangle) &&
         std::abs(wave.cycles_per_frame - 0.5) < 1e-9 &&
         std::abs(std::remainder(wave.phase_cycles, 0.5)) < 1e-9;
}

}  // namespace

std::vector<Key> wave_keys(std::string_view default_wave) {
  return {
      {"wave", type::choice({"sine", "triangle", "sawtooth", "square", "random", "chirp"}),
       default_wave,
       "A sine or triangle starts half way up, a sawtooth low and a square high. `random` is high "
       "or low for a period at a time. A chirp is a sine whose frequency changes."},
      {"period", type::one_or_list(type::time({1, 1e7})), kNoDefault,
       "How long a cycle lasts; for a chirp, [first, last]."},
      {"frequency", type::one_or_list(type::frequency()), kNoDefault, "In place of `period`."},
      {"phase", type::angle(), "0", "How far into its cycle of 360 the wave starts."},
      {"duty", type::number({0, 100}, "%"), "50", "How much a square or random wave is high."},
      {"sweep", type::choice({"linear", "log"}), "linear", "How a chirp's frequency changes."},
      seed_key()};
}

Key seed_key() {
  return {"seed", type::integer({0, INT32_MAX}), "0", "Alone decides the random numbers."};
}

Key frames_key(std::string_view help) {
  return {"frames", type::whole_frames({1, kMaxFrameCount}), kNoDefault, help};
}

std::optional<int> known_frame_count(const Fields& fields, const ReadContext& context) {
  return fields.is_stated("frames") ? fields.find<int>("frames") : context.frame_count;
}

void require_at_most_one(const Fields& fields, const Words& keys) {
  std::optional<std::string_view> first;
  for (const std::string_view key : keys) {
    if (!fields.is_stated(key)) continue;
    if (first) {
      throw InputError(fields.location(key),
                       fmt::format("give '{}' or '{}', not both", *first, key));
    }
    first = key;
  }
}

Curve read_wave(const Fields& fields, const ReadContext& context) {
  const std::vector<double> rates = read_cycles_per_frame(fields);
  Oscillation wave{.cycles_per_frame = rates.front(),
                   .phase_cycles = fields.get<double>("phase") / (2 * kPi),
                   .high_share = fields.get<double>("duty") / 100,
                   .seed = static_cast<uint64_t>(fields.get<int>("seed"))};
  if (fields.get<int>("wave") == kChirp) {
    set_sweep(fields, rates.back(), context, wave);
    return wave_curve(wave);
  }
  wave.form = fields.choice<Waveform>("wave");
  if (fields.is_stated("frames")) {
    wave.timing = Timing::once(fields.get<int>("frames"));
  } else if (wave.form == Waveform::kRandom) {
    wave.timing = Timing::endless();
  } else {
    const ClosedLoop loop = close_loop(1 / wave.cycles_per_frame);
    wave.timing = Timing::loop(loop.frame_count);
    if (!context.frame_count) wave.cycles_per_frame = loop.cycles_per_frame();
  }
  if (stays_at_mean(wave)) {
    throw InputError(fields.location(),
                     "at two frames a cycle, every frame meets this wave half way up; add "
                     "'phase: 90', or use a square wave");
  }
  return wave_curve(wave);
}

}  // namespace patc
