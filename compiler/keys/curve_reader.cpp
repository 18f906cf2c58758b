#include "compiler/keys/curve_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/csv/csv_table.h"
#include "compiler/keys/wave_keys.h"
#include "compiler/text/encoding.h"
#include "generators/sources/grating.h"

namespace patc {
namespace {

/// One number, or the four channels of a colour.
using Channels = std::vector<double>;
using Curves = std::vector<Curve>;

struct Stop {
  double frame;
  Channels value;
  Ease ease = Ease::kLinear;
};

class CurveReader {
 public:
  CurveReader(const NodePtr& node, std::string_view key, const Measure& measure,
              const ReadContext& context)
      : fields_(node, curve_keys(), context), key_(key), measure_(measure), context_(context) {
    fields_.require_valid();
  }

  Curves read() {
    if (fields_.is_stated("csv")) return read_recording();
    if (fields_.is_stated("keys")) return read_keyframes();
    if (fields_.is_stated("wave")) return read_oscillation();
    if (fields_.is_stated("step") || fields_.is_stated("speed")) return read_steady_change();
    if (fields_.is_stated("to")) return read_passage();
    throw InputError(fields_.location(),
                     "a curve needs 'to', 'step', 'speed', 'keys', 'wave' or 'csv'");
  }

  const Json& resolved() const { return fields_.resolved(); }

 private:
  /// Also keeps the defaults of other forms out of the manifest.
  void take_only(std::string_view form, const Words& allowed) {
    for (const Key& key : curve_keys().keys) {
      if (key.name == form || std::ranges::count(allowed, key.name) > 0) continue;
      if (fields_.is_stated(key.name)) {
        throw InputError(fields_.location(key.name),
                         fmt::format("'{}' does not go with '{}' here, which takes {}", key.name,
                                     form, either_of(allowed)));
      }
      fields_.resolved().erase(std::string(key.name));
    }
  }

  Channels read_value(const NodePtr& node, Json& resolved) const {
    Value value = measure_.value.read(node, key_, context_);
    resolved = std::move(value.resolved);
    if (!measure_.is_colour) return {std::any_cast<double>(value.held)};
    const auto colour = std::any_cast<Colour>(value.held);
    return {colour.red, colour.green, colour.blue, colour.white};
  }

  Channels value_of(const char* key) {
    return read_value(fields_.get<NodePtr>(key), fields_.resolved()[key]);
  }

  void check_looms(const std::vector<Stop>& stops) const {
    for (size_t i = 1; i < stops.size(); ++i) {
      if (stops[i].ease != Ease::kLoom) continue;
      const auto [least, most] = std::minmax(stops[i - 1].value[0], stops[i].value[0]);
      if (measure_.full_angles_per_unit * least <= 0 ||
          measure_.full_angles_per_unit * most > kPi + 1e-9) {
        throw InputError(fields_.location(),
                         "'ease: loom' is for a size above 0 and up to 180, or a radius up to 90");
      }
    }
  }

  Curves through(const std::vector<Stop>& stops) const {
    check_looms(stops);
    const double factor = std::max(1.0, measure_.full_angles_per_unit);
    Curves curves;
    for (size_t channel = 0; channel < stops.front().value.size(); ++channel) {
      std::vector<Keyframe> keyframes;
      keyframes.reserve(stops.size());
      for (const Stop& stop : stops) {
        keyframes.push_back({stop.frame, factor * stop.value[channel], stop.ease});
      }
      curves.push_back(keyframe_curve(std::move(keyframes)).scaled(1 / factor));
    }
    return curves;
  }

  Curves read_passage() {
    take_only("to", {"from", "frames", "ease"});
    const std::optional<int> frame_count = known_frame_count(fields_, context_);
    if (frame_count.value_or(1) < 2) {
      throw InputError(fields_.location(),
                       "say how fast it gets there: with 'step', 'speed' or at least 2 'frames'");
    }
    return through({{0, value_of("from")},
                    {*frame_count - 1.0, value_of("to"), fields_.choice<Ease>("ease")}});
  }

  Curves read_steady_change() {
    const bool is_speed = fields_.is_stated("speed");
    const char* form = is_speed ? "speed" : "step";
    take_only(form, {"from", "to", "frames"});
    require_at_most_one(fields_, {"to", "frames"});
    const Value change = (is_speed ? type::per_second(measure_.change) : measure_.change)
                             .read(fields_.get<NodePtr>(form), form, context_);
    fields_.resolved()[form] = change.resolved;
    const auto step = std::any_cast<double>(change.held);
    const Channels from = value_of("from");
    if (step == 0) return {from.begin(), from.end()};
    if (!fields_.is_stated("to")) return without_end(from, step, is_speed);

    const Channels to = value_of("to");
    double distance = 0;
    for (size_t i = 0; i < to.size(); ++i) distance = std::max(distance, std::abs(to[i] - from[i]));
    if (distance == 0) return {from.begin(), from.end()};
    return through({{0, from}, {std::min(1e9, distance / std::abs(step)), to}});
  }

  Curves without_end(const Channels& from, double step, bool is_speed) {
    Timing timing = Timing::endless();
    int last_frame = INT32_MAX;
    if (fields_.is_stated("frames")) {
      timing = Timing::once(fields_.get<int>("frames"));
      last_frame = timing.frame_count - 1;
    } else if (measure_.cycle > 0 && !context_.frame_count) {
      const ClosedLoop loop = close_loop(is_speed ? measure_.cycle / std::abs(step)
                                                  : steps_per_period(measure_.cycle, step));
      timing = Timing::loop(loop.frame_count);
      step = std::copysign(measure_.cycle * loop.cycles_per_frame(), step);
      fields_.resolved()["step"] = rounded_for_manifest(to_deg(step));
    }
    Curves curves;
    for (const double start : from) {
      curves.emplace_back(
          [=, limits = measure_.limits](int frame) {
            return std::clamp(start + step * std::min(frame, last_frame), limits.min, limits.max);
          },
          timing);
    }
    // A change of level leaves an RGBW display's white alone.
    if (measure_.is_colour) curves.back() = from.back();
    return curves;
  }

  Stop read_keyframe(const Node& node, Json& resolved) const {
    if (!node.is_list() || node.items.size() < 2 || node.items.size() > 3) {
      throw InputError(node.location, "a keyframe is [time, value] or [time, value, ease]");
    }
    const Value time = type::time({0, kMaxFrameCount}).read(node.items[0], "keys", context_);
    resolved[0] = time.resolved;
    Stop stop{std::any_cast<double>(time.held), read_value(node.items[1], resolved[1]),
              fields_.choice<Ease>("ease")};
    if (node.items.size() == 3) {
      const Value ease = curve_keys().find("ease")->type.read(node.items[2], "ease", context_);
      stop.ease = static_cast<Ease>(std::any_cast<int>(ease.held));
      resolved[2] = ease.resolved;
    }
    return stop;
  }

  Curves read_keyframes() {
    take_only("keys", {"ease"});
    const NodePtr& list = fields_.get<NodePtr>("keys");
    if (list->items.size() < 2) {
      throw InputError(list->location, "'keys' takes a list of at least two [time, value]");
    }
    std::vector<Stop> stops;
    for (const NodePtr& item : list->items) {
      const Stop stop = read_keyframe(*item, fields_.resolved()["keys"][stops.size()]);
      if (!stops.empty() && stop.frame <= stops.back().frame) {
        throw InputError(item->location, "this keyframe must come later than the one before it");
      }
      stops.push_back(stop);
    }
    return through(stops);
  }

  Curves read_oscillation() {
    take_only("wave",
              {"low", "high", "period", "frequency", "phase", "duty", "sweep", "seed", "frames"});
    if (!fields_.is_stated("low") || !fields_.is_stated("high")) {
      throw InputError(fields_.location(), "a wave needs 'low' and 'high'");
    }
    const Channels low = value_of("low");
    const Channels high = value_of("high");
    const Curve wave = read_wave(fields_, context_);
    Curves curves;
    for (size_t i = 0; i < low.size(); ++i) curves.push_back(wave.scaled(high[i] - low[i], low[i]));
    return curves;
  }

  Curves read_recording() {
    take_only("csv", {"column", "time", "unit"});
    const auto& path = fields_.get<std::string>("csv");
    context_.inputs.insert(path);
    const std::string column = fields_.find<std::string>("column").value_or("");
    const CsvTable table(path, column);
    const std::string unit = fields_.resolved().value("unit", "");
    std::vector<Stop> stops;
    Json unused;
    for (const CsvNumber& cell : table.numbers(column)) {
      const Node node{Node::Kind::kScalar, cell.location, cell.text + unit};
      stops.push_back(
          {static_cast<double>(stops.size()), read_value(std::make_shared<Node>(node), unused)});
    }
    if (fields_.is_stated("time")) {
      set_times(table.numbers(fields_.get<std::string>("time")), stops);
    }
    if (stops.size() == 1) return {stops[0].value.begin(), stops[0].value.end()};
    return through(stops);
  }

  void set_times(const std::vector<CsvNumber>& seconds, std::vector<Stop>& stops) const {
    if (!context_.rate_hz) {
      throw InputError(fields_.location("time"),
                       "'time' is in seconds, so the pattern needs a 'rate'");
    }
    for (size_t i = 1; i < stops.size(); ++i) {
      stops[i].frame = (seconds[i].value - seconds[0].value) * *context_.rate_hz;
      if (stops[i].frame <= stops[i - 1].frame || stops[i].frame > 1e9) {
        throw InputError(
            seconds[i].location,
            fmt::format("the time {} must be in seconds, and later than the row before",
                        quote(seconds[i].text)));
      }
      if (measure_.cycle == 0) continue;
      // A heading that wraps, as from 359 to 1, goes the short way.
      const double before = stops[i - 1].value[0];
      stops[i].value[0] = before + std::remainder(stops[i].value[0] - before, measure_.cycle);
    }
  }

  Fields fields_;
  std::string_view key_;
  const Measure& measure_;
  const ReadContext& context_;
};

}  // namespace

Value read_curve(const NodePtr& node, std::string_view key, const Measure& measure,
                 const ReadContext& context) {
  CurveReader reader(node, key, measure, context);
  const Curves curves = reader.read();
  if (!measure.is_colour) return {curves.front(), reader.resolved()};
  ColourCurve colour;
  std::ranges::copy(curves, colour.channels.begin());
  return {colour, reader.resolved()};
}

}  // namespace patc
