// The controller core on a virtual clock, with a card folder, modelled panels and two links.
#pragma once

#include <gmock/gmock.h>

#include <memory>

#include "firmware/controller/controller.h"
#include "firmware/g6_model/board.h"
#include "firmware/g6_model/virtual_system.h"
#include "firmware/sim/parts/folder_card.h"
#include "firmware/sim/parts/queue_link.h"
#include "tests/firmware/controller/wire.h"
#include "tests/support/files.h"
#include "tests/support/patterns.h"

namespace patc::test {

using testing::ElementsAre;
using testing::HasSubstr;

inline constexpr int64_t kMs = 1000;
inline constexpr int64_t kSeconds = 1000 * kMs;

/// A pattern of speckle(), or of its lowest bit.
Bytes scrambled_pattern(int frame_count, int level_count = 16, std::string_view arena = "G6_2x10");

class FaultyCard final : public sim::FolderCard {
 public:
  using FolderCard::FolderCard;

  bool mount() override { return is_present && FolderCard::mount(); }
  std::optional<uint32_t> open(sim::Slot slot, const sim::CardPath& path) override;
  bool read(sim::Slot slot, uint32_t offset, uint8_t* out, size_t size) override;
  bool create(sim::Slot slot, const sim::CardPath& path, uint32_t size) override;
  bool append(sim::Slot slot, ByteView bytes) override;
  bool format() override { return is_present && free_bytes > 0 && FolderCard::format(); }

  bool is_present = true;
  bool is_readable = true;
  int64_t free_bytes = INT64_MAX;
  int open_count = 0;
  int read_count = 0;
  uint32_t announced_upload_size = 0;
};

class SpyBoard final : public g6_model::Board {
 public:
  using Board::Board;

  void write(uint8_t pin, bool is_high) override;
  void make_output(uint8_t pin) override;
  void make_input(uint8_t pin) override;
  void send(const Blocks& blocks, size_t size) override;
  int16_t read_input_mv(int input) override;
  bool write_dac(uint16_t code) override { return has_dac && Board::write_dac(code); }
  std::optional<uint16_t> read_dac() override { return has_dac ? Board::read_dac() : std::nullopt; }

  Bytes picture() const;

  /// Called for each whole frame.
  std::function<void()> on_frame;
  bool has_dac = true;
  int frame_count = 0;
  int sample_count = 0;
  /// While `is_logging`: "36 high", "37 out", "35 in" and "send".
  bool is_logging = false;
  std::vector<std::string> log;

 private:
  void on_whole_frame() override;
};

class Rig {
 public:
  /// Put patterns on the card, then boot().
  explicit Rig(const controller::Settings& settings = {});
  /// Boots with the given files as 001_p.pat, 002_p.pat and so on.
  explicit Rig(const std::vector<Bytes>& patterns, const controller::Settings& settings = {});
  ~Rig();

  void boot();

  /// Runs passes until there is nothing to do at this instant.
  void settle();
  /// Sleeps between passes for as long as the controller allows.
  void run_for(int64_t interval_us);
  /// One long gap between two passes.
  void jump(int64_t interval_us);

  /// Sends the bytes and collects all that comes back at this instant.
  Bytes exchange(const Bytes& bytes, sim::QueueLink& link);
  Heard ask(const Bytes& request) { return parse_reply(exchange(request, network)); }
  Heard ask(std::string_view request) { return ask(hex(request)); }
  Heard ask_serial(const Bytes& request) { return parse_reply(exchange(request, serial)); }
  /// These fail the test on a refusal.
  Heard accept(const Bytes& request);
  Heard accept(std::string_view request) { return accept(hex(request)); }
  int position() { return accept("01 72").number(0, 2); }
  std::vector<std::string> names();

  testing::AssertionResult shows(const LevelAt& level_at, int frame = 0) const;
  testing::AssertionResult is_dark() const;
  /// The number in the glyph on the panels, or 0.
  int glyph() const;

  TempDir dir;
  const std::string card_path = dir.path("card");
  FaultyCard card{card_path};
  g6_model::VirtualSystem system;
  SpyBoard board;
  sim::QueueLink network;
  sim::QueueLink serial;
  /// Otherwise a malformed message to a panel fails the test.
  bool allows_panel_faults = false;

 private:
  uint32_t pass();

  controller::Settings settings_;
  std::unique_ptr<controller::Controller> controller_;
  controller::Session network_session_{network, controller::LinkKind::kNetwork};
  controller::Session serial_session_{serial, controller::LinkKind::kSerial};
};

}  // namespace patc::test
