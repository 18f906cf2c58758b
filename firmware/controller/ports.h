// What the controller needs from the machine that it runs on, apart from the card (card.h).
// Every call comes from the main loop, and none may wait for a host.
#pragma once

#include <array>
#include <optional>

#include "formats/core/g6_messages.h"
#include "formats/core/g6_panel_sets.h"

namespace patc::controller {

class System {
 public:
  /// Runs freely, and wraps after 2^32.
  virtual uint32_t clock_us() = 0;
  /// Dotted, or empty while there is none.
  virtual g6::Message ip_address() = 0;
  virtual std::array<uint8_t, g6::kMacSize> mac_address() = 0;
  /// May return, if the port then replaces the controller with a new one.
  virtual void reboot() = 0;

 protected:
  ~System() = default;
};

/// By Teensy pin number. All are inputs at reset.
class Pins {
 public:
  /// On an input, sets the level that the pin will have as an output.
  virtual void write(uint8_t pin, bool is_high) = 0;
  virtual bool read(uint8_t pin) = 0;
  virtual void make_output(uint8_t pin) = 0;
  virtual void make_input(uint8_t pin) = 0;

 protected:
  ~Pins() = default;
};

/// SPI mode 3, high bit first.
class PanelBuses {
 public:
  using Blocks = std::array<const uint8_t*, g6::kBusCount>;

  virtual void set_clock_mhz(int mhz) = 0;
  /// Clocks `size` bytes out on both buses at once, with the margins that a panel needs after its
  /// chip select falls (2 clock periods) and before it rises (25).
  virtual void send(const Blocks& blocks, size_t size) = 0;

 protected:
  ~PanelBuses() = default;
};

inline constexpr int kAnalogInputCount = 2;
inline constexpr int kMaxAnalogInMv = 10000;
inline constexpr int kMaxDacCode = 4095;

/// The board maps -10 V to 10 V onto the range of a 10-bit converter.
constexpr int16_t adc_reading_to_mv(int reading) {
  constexpr int kFullScale = 1023;
  return static_cast<int16_t>((2 * kMaxAnalogInMv * reading + kFullScale / 2) / kFullScale -
                              kMaxAnalogInMv);
}

class Analog {
 public:
  /// `input` counts from 0.
  virtual int16_t read_input_mv(int input) = 0;
  /// Both fail if the converter does not answer.
  virtual bool write_dac(uint16_t code) = 0;
  virtual std::optional<uint16_t> read_dac() = 0;

 protected:
  ~Analog() = default;
};

/// A byte stream to one host at a time.
class Link {
 public:
  /// Both return how many bytes they could move without waiting, which may be none.
  virtual size_t read(uint8_t* out, size_t capacity) = 0;
  virtual size_t write(ByteView bytes) = 0;
  /// True once for each host that has left, before any byte of the next is read.
  virtual bool take_hangup() = 0;

 protected:
  ~Link() = default;
};

class Card;

struct Ports {
  System& system;
  Card& card;
  Pins& pins;
  PanelBuses& buses;
  Analog& analog;
};

}  // namespace patc::controller
