// The 0 to 5 V output: a level from the host, a table of levels, or the frame number.
#pragma once

#include "firmware/controller/timing.h"

namespace patc::controller {

/// A call that returns false or nothing got no answer from the converter.
class AnalogOutput {
 public:
  /// Mode u8, rate u16 and count u16 come before the levels in a request.
  static constexpr size_t kTableHeadSize = 5;
  static constexpr size_t kMaxTableSize = (g6::kMaxParameterBytes - kTableHeadSize) / 2;
  static constexpr uint16_t kMaxStepRateHz = 1000;

  struct Table {
    std::array<uint16_t, kMaxTableSize> levels_mv{};
    size_t size = 0;
    /// Without one, the table follows the frame.
    std::optional<uint16_t> step_rate_hz;
  };

  AnalogOutput(Analog& analog, Timeline& time) : analog_(analog), time_(time) {}

  bool shows_frame_number() const { return shows_frame_number_; }
  void set_shows_frame_number(bool is_on);

  /// Ends any table.
  bool set_level_mv(uint16_t level_mv);
  std::optional<uint16_t> read_level_mv();
  /// Starts at the table's first level.
  bool start_table(const Table& table);

  void follow_frame(uint16_t frame, uint16_t frame_count);
  void poll();

 private:
  bool write_mv(uint32_t level_mv);

  Analog& analog_;
  Timeline& time_;
  bool shows_frame_number_ = false;
  Table table_;
  Ticker steps_;
  size_t step_ = 0;
};

}  // namespace patc::controller
