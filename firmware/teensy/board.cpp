#include "firmware/teensy/board.h"

#include <Arduino.h>
#include <SPI.h>
#include <Wire.h>

#include <algorithm>

#include "firmware/teensy/network.h"

namespace patc::teensy {
namespace {

struct Bus {
  SPIClass& driver;
  IMXRT_LPSPI_t& registers;
  uint8_t out_pin;
  uint8_t in_pin;
  uint8_t clock_pin;
};

// Pin 13 is also the Teensy's LED, which therefore cannot show a status.
const Bus kBuses[g6::kBusCount] = {{SPI, IMXRT_LPSPI4_S, 11, 12, 13},
                                   {SPI1, IMXRT_LPSPI3_S, 26, 1, 27}};
constexpr size_t kSpiFifoDepth = 16;
constexpr uint32_t kSelectSetupPeriods = 2;
constexpr uint32_t kSelectHoldPeriods = 25;

constexpr uint8_t kAnalogInputPins[controller::kAnalogInputCount] = {14, 15};
constexpr int kAdcBits = 10;
constexpr uint8_t kDacAddress = 0x60;  // An MCP4725.
constexpr uint32_t kI2cClockHz = 400000;

constexpr uint32_t kSystemResetRequest = 0x05FA0004;

}  // namespace

void Board::begin() {
  analogReadResolution(kAdcBits);
  for (const uint8_t pin : kAnalogInputPins) pinMode(pin, INPUT_DISABLE);
  Wire.begin();
  Wire.setClock(kI2cClockHz);
}

uint32_t Board::clock_us() { return micros(); }

g6::Message Board::ip_address() { return network::ip_address(); }

std::array<uint8_t, g6::kMacSize> Board::mac_address() {
  const uint64_t fuses = uint64_t{HW_OCOTP_MAC1} << 32 | HW_OCOTP_MAC0;
  std::array<uint8_t, g6::kMacSize> mac{};
  for (size_t i = 0; i < mac.size(); ++i) mac[i] = fuses >> 8 * (mac.size() - 1 - i) & 0xFF;
  return mac;
}

void Board::reboot() {
  SCB_AIRCR = kSystemResetRequest;
  for (;;) asm volatile("dsb");
}

void Board::write(uint8_t pin, bool is_high) {
  // On an input, digitalWrite() would switch the pull resistor and leave the output latch alone.
  *(is_high ? portSetRegister(pin) : portClearRegister(pin)) = digitalPinToBitMask(pin);
}

bool Board::read(uint8_t pin) { return digitalRead(pin) != 0; }
void Board::make_output(uint8_t pin) { pinMode(pin, OUTPUT); }
void Board::make_input(uint8_t pin) { pinMode(pin, INPUT); }

void Board::set_clock_mhz(int mhz) {
  if (spi_period_ns_ == 0) {
    for (const Bus& bus : kBuses) {
      bus.driver.setMOSI(bus.out_pin);
      bus.driver.setMISO(bus.in_pin);
      bus.driver.setSCK(bus.clock_pin);
      bus.driver.begin();
    }
  }
  // Nothing else uses the buses, so the transaction stays open and the clock idles high.
  for (const Bus& bus : kBuses) {
    bus.driver.endTransaction();
    bus.driver.beginTransaction(SPISettings(mhz * 1000000, MSBFIRST, SPI_MODE3));
  }
  // The divider rounds the clock down, by less than an eighth.
  spi_period_ns_ = 1125 / mhz + 1;
}

void Board::send(const Blocks& blocks, size_t size) {
  delayNanoseconds(kSelectSetupPeriods * spi_period_ns_);
  // One loop feeds both FIFOs, so the buses run side by side with no DMA and no interrupt. A byte
  // is out once one has come back for it.
  size_t sent = 0;
  size_t returned[g6::kBusCount] = {};
  for (size_t finished = 0; finished < size; finished = std::min(returned[0], returned[1])) {
    const bool has_room = sent < size && sent - finished < kSpiFifoDepth / 2;
    for (int i = 0; i < g6::kBusCount; ++i) {
      IMXRT_LPSPI_t& registers = kBuses[i].registers;
      if (has_room) registers.TDR = blocks[i][sent];
      if ((registers.RSR & LPSPI_RSR_RXEMPTY) == 0) {
        [[maybe_unused]] const uint32_t confirmation_byte = registers.RDR;
        ++returned[i];
      }
    }
    if (has_room) ++sent;
  }
  delayNanoseconds(kSelectHoldPeriods * spi_period_ns_);
}

int16_t Board::read_input_mv(int input) {
  return controller::adc_reading_to_mv(analogRead(kAnalogInputPins[input]));
}

bool Board::write_dac(uint16_t code) {
  // The "fast mode" command, which leaves the chip's EEPROM alone.
  const uint8_t bytes[] = {static_cast<uint8_t>(code >> 8 & 0x0F), static_cast<uint8_t>(code)};
  Wire.beginTransmission(kDacAddress);
  Wire.write(bytes, sizeof bytes);
  return Wire.endTransmission() == 0;
}

std::optional<uint16_t> Board::read_dac() {
  constexpr uint8_t kReplySize = 3;  // A status byte, then the code, aligned to the left.
  if (Wire.requestFrom(kDacAddress, kReplySize) != kReplySize) return std::nullopt;
  Wire.read();
  const int high = Wire.read();
  return high << 4 | Wire.read() >> 4;
}

}  // namespace patc::teensy
