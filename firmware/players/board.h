// All that a board supplies to the players, beside a stream::Storage. docs/players.md has more.
#pragma once

#include <cstdint>

namespace patc::players {

class Clock {
 public:
  /// Never wraps.
  virtual uint64_t now_us() = 0;

 protected:
  ~Clock() = default;
};

/// The outputs to a tile or to panels.
class Pins {
 public:
  static constexpr uint32_t kWriteNs = 50;

  /// Sets all outputs at once, and holds them for at least kWriteNs. The bits are those below.
  virtual void write(uint32_t levels) = 0;
  virtual void wait_ns(uint32_t duration_ns) = 0;
  /// True while a row is lit. Nothing may delay the player then, for at most a millisecond or so.
  virtual void hold_interrupts(bool is_held) = 0;

 protected:
  ~Pins() = default;
};

namespace nx4_pin {
inline constexpr uint32_t kLanes = 0xFFF;  ///< Left 1 to 6, then right 1 to 6.
inline constexpr uint32_t kShiftClock = 1 << 12;
inline constexpr uint32_t kLatch = 1 << 13;
inline constexpr uint32_t kMode = 1 << 14;
inline constexpr uint32_t kBlank = 1 << 15;  ///< Also goes to the row switch.
inline constexpr uint32_t kGreyClock = 1 << 16;
}  // namespace nx4_pin

namespace mbi5034_pin {
inline constexpr uint32_t kData = 0xFF;  ///< D1 and D2 of ports 0 to 3.
inline constexpr uint32_t kClock = 1 << 8;
inline constexpr uint32_t kLatch = 1 << 9;
inline constexpr uint32_t kDark = 1 << 10;  ///< OE, which lights the row when low.
inline constexpr int kAddressShift = 11;    ///< A0, then A1.
}  // namespace mbi5034_pin

struct ReceivedByte {
  uint8_t value = 0;
  uint64_t time_us = 0;  ///< When its last bit ended, by the board's Clock.
};

/// A board for one-wire strips.
class StripPort {
 public:
  static constexpr uint32_t kCurrentCountsPer10A = 3724;

  /// Queues strips::kSlotSize bytes, waiting if the queue is full. With nothing queued, all lines
  /// are low.
  virtual void send_slot(const uint8_t* slot) = 0;
  /// A fresh 12-bit sample of the supply current, taken after the queue has drained.
  virtual uint16_t sample_current() = 0;
  /// Takes the oldest byte that has arrived on an input, if there is one.
  virtual bool receive(int input, ReceivedByte& out) = 0;

 protected:
  ~StripPort() = default;
};

}  // namespace patc::players
