#include "firmware/g6_model/panel.h"

#include <algorithm>

namespace patc::g6_model {
namespace {

constexpr uint8_t kVersion = 0x01;
constexpr uint8_t kParityFlag = 0x80;
constexpr uint8_t kFamilyBits = 0xFC;
constexpr uint8_t kTwoLevelFamily = 0x10;
constexpr uint8_t kSixteenLevelFamily = 0x30;
constexpr size_t kTwoLevelLength = 53;
constexpr size_t kSixteenLevelLength = 203;
constexpr size_t kFirstPixelByte = 2;

bool has_odd_ones(const uint8_t* bytes, size_t size) {
  unsigned folded = 0;
  for (size_t i = 0; i < size; ++i) folded ^= bytes[i];
  return __builtin_popcount(folded) % 2 != 0;
}

/// CRC-8/AUTOSAR, with the parity flag taken as clear.
uint8_t checksum_of(const uint8_t* message, size_t size) {
  unsigned crc = 0xFF;
  for (size_t i = 0; i < size; ++i) {
    crc ^= i == 0 ? kVersion : message[i];
    for (int bit = 0; bit < 8; ++bit) crc = crc << 1 ^ (crc >> 7) * 0x12F;
  }
  return static_cast<uint8_t>(~crc);
}

}  // namespace

Panel::Confirmation Panel::clock_in(const uint8_t* bytes, size_t size) {
  Confirmation reply{};
  for (size_t i = 0; i < size && received_ + i < reply.size(); ++i) {
    reply[i] = confirmation_[received_ + i];
  }
  if (received_ < incoming_.size()) {
    std::copy_n(bytes, std::min(size, incoming_.size() - received_), &incoming_[received_]);
  }
  received_ += size;
  return reply;
}

Panel::Fault Panel::check_message() const {
  if (received_ <= kFirstPixelByte || received_ > incoming_.size()) return Fault::kLength;
  if (has_odd_ones(incoming_.data(), received_)) return Fault::kParity;
  if ((incoming_[0] & ~kParityFlag) != kVersion) return Fault::kVersion;
  const uint8_t family = incoming_[1] & kFamilyBits;
  if (family != kTwoLevelFamily && family != kSixteenLevelFamily) return Fault::kOpcode;
  const size_t length = family == kTwoLevelFamily ? kTwoLevelLength : kSixteenLevelLength;
  return received_ == length ? Fault::kNone : Fault::kLength;
}

Panel::Fault Panel::deselect() {
  const bool is_repeat = received_ > 0 && received_ == shown_size_ &&
                         std::equal(shown_.data(), shown_.data() + shown_size_, incoming_.data());
  if (is_repeat) return Fault::kNone;
  const Fault fault = check_message();
  if (fault == Fault::kNone) {
    shown_ = incoming_;
    shown_size_ = received_;
    ++change_count_;
    confirm_shown();
  }
  return fault;
}

void Panel::confirm_shown() {
  confirmation_ = {kVersion, opcode(), checksum_of(shown_.data(), shown_size_)};
  if (has_odd_ones(confirmation_.data(), confirmation_.size())) confirmation_[0] |= kParityFlag;
}

uint8_t Panel::level(int x, int y) const {
  const int pixel = y * kSidePx + x;
  if (shown_size_ == kTwoLevelLength) {
    return (shown_[kFirstPixelByte + pixel / 8] & 0x80 >> pixel % 8) != 0 ? 15 : 0;
  }
  const uint8_t pair = shown_[kFirstPixelByte + pixel / 2];
  return pixel % 2 == 0 ? pair >> 4 : pair & 0x0F;
}

void Panel::copy_picture(uint8_t* out, size_t stride) const {
  for (int y = 0; y < kSidePx; ++y, out += stride) {
    for (int x = 0; x < kSidePx; ++x) out[x] = level(x, y);
  }
}

}  // namespace patc::g6_model
