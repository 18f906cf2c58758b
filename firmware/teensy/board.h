// The Teensy's clock, pins, SPI buses and converters, as wired on the arena_10-10 board.
#pragma once

#include "firmware/controller/ports.h"

namespace patc::teensy {

class Board final : public controller::System,
                    public controller::Pins,
                    public controller::PanelBuses,
                    public controller::Analog {
 public:
  void begin();

  uint32_t clock_us() override;
  g6::Message ip_address() override;
  std::array<uint8_t, g6::kMacSize> mac_address() override;
  void reboot() override;

  void write(uint8_t pin, bool is_high) override;
  bool read(uint8_t pin) override;
  void make_output(uint8_t pin) override;
  void make_input(uint8_t pin) override;

  /// The first call starts the buses, by when the chip selects are high.
  void set_clock_mhz(int mhz) override;
  void send(const Blocks& blocks, size_t size) override;

  int16_t read_input_mv(int input) override;
  bool write_dac(uint16_t code) override;
  std::optional<uint16_t> read_dac() override;

 private:
  uint32_t spi_period_ns_ = 0;
};

}  // namespace patc::teensy
