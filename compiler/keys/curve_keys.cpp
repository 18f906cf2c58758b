#include "compiler/keys/curve_reader.h"
#include "compiler/keys/wave_keys.h"

namespace patc {
namespace {

/// Read later, as the key that has the curve would read it.
ValueType curve_value(const std::string& description) {
  return type::deferred({description, [] {
                           return Json{{"type", {"number", "string", "array"}}};
                         }});
}

}  // namespace

const KeyTable& curve_keys() {
  static const KeyTable table = [] {
    KeyTable keys{
        "curve",
        {{"from", curve_value("value"), "0", "The value on the first frame."},
         {"to", curve_value("value"), kNoDefault, "The value on the last frame, where it stays."},
         {"step", curve_value("change"), kNoDefault,
          "The change a frame. Without `to` or `frames`, an azimuth or a turn goes around once, "
          "and the step is adjusted to close the loop."},
         {"speed", curve_value("change, a second"), kNoDefault, "In place of `step`."},
         frames_key("How long it lasts; by default, as long as stated around it."),
         {"keys", curve_value("list of [time, value] or [time, value, ease]"), kNoDefault,
          "Keyframes, in order of time. An ease shapes the way to its keyframe."},
         {"ease", type::choice({"linear", "in", "out", "in_out", "jump", "loom"}), "linear",
          "`in` starts from rest and `out` comes to rest. `jump` waits, and then changes at once. "
          "`loom` is how a size grows when approaching at constant speed."},
         {"low", curve_value("value"), kNoDefault, "The value at the bottom of a wave."},
         {"high", curve_value("value"), kNoDefault, "The value at its top."}}};
    keys.add(wave_keys(kNoDefault));
    keys.add({{"csv", type::path(), kNoDefault, "A file with a row for each frame."},
              {"column", type::text(), kNoDefault,
               "The column's header, or its number from 1. Not needed if there is only one."},
              {"time", type::text(), kNoDefault,
               "A column of seconds. Frames are then interpolated between the rows."},
              {"unit", type::choice({"deg", "px", "rad"}), kNoDefault,
               "Of a column of angles; degrees unless stated."}});
    return keys;
  }();
  return table;
}

}  // namespace patc
