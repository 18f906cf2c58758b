#include "firmware/players/strip_player.h"

#include <algorithm>

namespace patc::players {
namespace {

constexpr int kOnOffPeriodPx = 64;

}  // namespace

Rgbw on_off_pixel(int position) {
  const auto level = static_cast<uint8_t>(1U << (position & 7));
  switch ((position & (kOnOffPeriodPx - 1)) / 8) {
    case 0:
      return {level, level, level, level};
    case 1:
      return {0, level, 0, 0};
    case 2:
      return {level, 0, 0, 0};
    case 3:
      return {0, 0, level, 0};
    default:
      return {};
  }
}

stream::Status StripPlayer::start() {
  recorded_slot_count_ = 0;
  if (extras_.playback == nullptr) return stream::Status::kUnreadable;
  const stream::Status status = extras_.playback->open(stream::Kind::kStrips);
  if (status != stream::Status::kOk) return status;
  const uint32_t payload_size = extras_.playback->header().shape.payload_size;
  if (payload_size == 0 || payload_size % strips::kSlotSize != 0) return stream::Status::kBadHeader;
  recorded_slot_count_ = static_cast<int>(payload_size / strips::kSlotSize);
  return status;
}

bool StripPlayer::poll() {
  read_inputs();
  const int slot_count = open_frames();
  if (slot_count == 0) return false;
  if (extras_.log != nullptr) extras_.log->write("sending %u slots", slot_count);
  for (int index = 0; index < slot_count; ++index) {
    port_.send_slot(make_slot(index).data());
    read_inputs();
  }
  if (extras_.log != nullptr) extras_.log->write("sent");
  return true;
}

void StripPlayer::read_inputs() {
  if (extras_.input_count == 0) return;
  const uint64_t now_us = clock_.now_us();
  for (int input = 0; input < extras_.input_count; ++input) {
    for (ReceivedByte byte; port_.receive(input, byte);) extras_.inputs[input].receive(byte);
    extras_.inputs[input].advance_to(now_us);
  }
}

bool StripPlayer::step_on_off_feed() {
  const uint64_t now_us = clock_.now_us();
  if (now_us < next_on_off_us_) return false;
  next_on_off_us_ = (now_us / kOnOffPeriodUs + 1) * kOnOffPeriodUs;
  on_off_step_ = (on_off_step_ + 1) % kOnOffPeriodPx;
  return true;
}

int StripPlayer::open_frames() {
  const bool is_recording_due = recorded_slot_count_ > 0 && extras_.playback->update();
  const bool is_damaged = is_recording_due && extras_.playback->payload() == nullptr;
  if (is_damaged && extras_.log != nullptr) {
    extras_.log->write("frame %u is unusable", extras_.playback->frame());
  }
  const bool is_on_off_due = step_on_off_feed();
  cursors_ = {};
  for (int input = 0; input < extras_.input_count; ++input) {
    if (!extras_.inputs[input].take_frame()) continue;
    for (int i = 0; i < strips::kChannelCount; ++i) {
      if (channels_[i].feed == Feed::kRelay && channels_[i].input == input) {
        cursors_[i].byte_count = channels_[i].byte_count();
      }
    }
  }

  int slot_count = 0;
  for (int i = 0; i < strips::kChannelCount; ++i) {
    const Feed feed = channels_[i].feed;
    int& byte_count = cursors_[i].byte_count;
    if ((feed == Feed::kRecorded && is_recording_due) || (feed == Feed::kOnOff && is_on_off_due)) {
      byte_count = channels_[i].byte_count();
    }
    if (byte_count == 0) continue;
    if (feed == Feed::kRecorded && !is_damaged) {
      // The stream brings its own reset gap.
      byte_count = std::min(byte_count, recorded_slot_count_);
      slot_count = std::max(slot_count, recorded_slot_count_);
    } else {
      slot_count = std::max(slot_count, byte_count + strips::kDefaultResetSlots);
    }
  }
  return slot_count;
}

uint8_t StripPlayer::next_live_byte(const StripChannel& channel, Cursor& cursor) const {
  if (cursor.byte_in_pixel == 0) {
    const int index = channel.chain_index(cursor.pixel++);
    cursor.colour = channel.feed == Feed::kRelay ? extras_.inputs[channel.input].pixel(index)
                                                 : on_off_pixel(on_off_step_ + index);
  }
  const uint8_t value = cursor.colour[channel.format.colours[cursor.byte_in_pixel]];
  if (++cursor.byte_in_pixel == channel.format.size) cursor.byte_in_pixel = 0;
  return value;
}

Slot StripPlayer::make_slot(int index) {
  const uint8_t* payload = recorded_slot_count_ > 0 ? extras_.playback->payload() : nullptr;
  Slot slot{};
  for (int i = 0; i < strips::kChannelCount; ++i) {
    if (index >= cursors_[i].byte_count) continue;
    if (channels_[i].feed != Feed::kRecorded) {
      put_byte(slot, i, next_live_byte(channels_[i], cursors_[i]));
    } else if (payload == nullptr) {
      put_byte(slot, i, 0);
    } else if (const uint8_t* recorded = payload + index * strips::kSlotSize;
               (recorded[strips::enable_offset(i)] & strips::enable_bit(i)) != 0) {
      put_byte(slot, i, recorded[strips::data_offset(i)]);
    }
  }
  return slot;
}

}  // namespace patc::players
