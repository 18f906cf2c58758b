// Streams, as the tools read them and as the players play them.
#include <algorithm>

#include "firmware/players/mbi5034_player.h"
#include "firmware/players/nx4_player.h"
#include "firmware/players/strip_player.h"
#include "tests/fuzz/targets.h"

namespace patc::fuzz {
namespace {

/// Far cheaper than the chip models, and knows only what a player leaves behind.
struct BareBoard final : players::Pins, players::Clock, players::StripPort {
  void write(uint32_t new_levels) override { levels = new_levels; }
  void wait_ns(uint32_t /*duration_ns*/) override {}
  void hold_interrupts(bool is_held) override { holds_interrupts = is_held; }
  uint64_t now_us() override { return time_us += 33333; }
  void send_slot(const uint8_t* /*slot*/) override {}
  uint16_t sample_current() override { return 0; }
  bool receive(int /*input*/, players::ReceivedByte& /*out*/) override { return false; }

  uint32_t levels = 0;
  bool holds_interrupts = false;
  uint64_t time_us = 0;
};

template <typename Player>
bool scan_once(BareBoard& board, players::Playback& playback, uint32_t dark_pin) {
  Player player(board, playback);
  const bool is_started = player.start() == stream::Status::kOk;
  const bool is_shown = player.scan();
  require(is_started || !is_shown, "a refused stream is not shown");
  require((board.levels & dark_pin) != 0 && !board.holds_interrupts, "a scan ends in darkness");
  return is_shown;
}

bool feed_strips_once(BareBoard& board, players::Playback& playback) {
  const players::StripChannels channels;
  players::StripPlayer player(board, board, channels, {&playback});
  const bool is_started = player.start() == stream::Status::kOk;
  return player.poll() && is_started && playback.payload() != nullptr;
}

bool read_and_play(const Bytes& file) {
  const bool is_sound = read_recording(file);
  stream::MemoryStorage storage(file.data(), file.size());
  stream::Reader reader(storage);
  const bool is_container = reader.open() == stream::Status::kOk;
  // With no byte to spare, so that the sanitizer sees a read past the payload.
  Bytes buffer(std::max<size_t>(1, reader.header().shape.payload_size));
  BareBoard board;
  players::Playback playback(storage, board, buffer.data(), buffer.size());
  const int shown_count =
      int{scan_once<players::Nx4Player>(board, playback, players::nx4_pin::kBlank)} +
      int{scan_once<players::Mbi5034Player>(board, playback, players::mbi5034_pin::kDark)} +
      int{feed_strips_once(board, playback)};
  if (is_sound) {
    const bool has_player = is_container && reader.header().shape.kind != stream::Kind::kG6Spi;
    require(shown_count == int{has_player}, "a sound stream is shown by its own player alone");
  }
  return is_sound;
}

}  // namespace

bool run_streams(const Bytes& input) {
  if (const Bytes repaired = repair_stream(input); repaired != input) read_and_play(repaired);
  return read_and_play(input);
}

Seeds streams_seeds() {
  const char* const chained_strips =
      "display: {ws2812: {segments: [{channel: [1, 9], length: 4, layout: serpentine, "
      "turn_after: 2}, {channel: 1, length: 3, layout: ring, rotate: 1, order: GRBW}]}}";
  Seeds seeds;
  for (const std::string head : {
           "display: {ws2812: {segments: {channel: 0, length: 3}}}",
           chained_strips,
           "display: {nx4: {first_row: 2}}",
           "display: {mbi5034: {panels: 2}}\ndefaults: {levels: 2}",
           "arena: {num_rows: 2, num_cols: 10}\noutputs: [g6stream, g6spi]\ndefaults: {levels: 2}",
       }) {
    std::ranges::move(compile_seeds(head + "\npatterns: [{name: a, rate: 30, noise: {frames: 2}}]"),
                      std::back_inserter(seeds));
  }
  return seeds;
}

}  // namespace patc::fuzz
