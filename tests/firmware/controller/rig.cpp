#include "tests/firmware/controller/rig.h"

#include "compiler/files/paths.h"
#include "firmware/controller/error_glyph.h"

namespace patc::test {

Bytes scrambled_pattern(int frame_count, int level_count, std::string_view arena) {
  return make_pattern(header_for(arena, level_count, frame_count),
                      [&](int frame, int x, int y) { return speckle(frame, x, y) % level_count; });
}

std::optional<uint32_t> FaultyCard::open(sim::Slot slot, const sim::CardPath& path) {
  ++open_count;
  return FolderCard::open(slot, path);
}

bool FaultyCard::read(sim::Slot slot, uint32_t offset, uint8_t* out, size_t size) {
  ++read_count;
  return is_readable && FolderCard::read(slot, offset, out, size);
}

bool FaultyCard::create(sim::Slot slot, const sim::CardPath& path, uint32_t size) {
  if (slot == sim::Slot::kUpload) announced_upload_size = size;
  return FolderCard::create(slot, path, size);
}

bool FaultyCard::append(sim::Slot slot, ByteView bytes) {
  free_bytes -= static_cast<int64_t>(bytes.size);
  return free_bytes >= 0 && FolderCard::append(slot, bytes);
}

void SpyBoard::write(uint8_t pin, bool is_high) {
  if (is_logging) log.push_back(std::to_string(pin) + (is_high ? " high" : " low"));
  Board::write(pin, is_high);
}

void SpyBoard::make_output(uint8_t pin) {
  if (is_logging) log.push_back(std::to_string(pin) + " out");
  Board::make_output(pin);
}

void SpyBoard::make_input(uint8_t pin) {
  if (is_logging) log.push_back(std::to_string(pin) + " in");
  Board::make_input(pin);
}

void SpyBoard::send(const Blocks& blocks, size_t size) {
  if (is_logging) log.emplace_back("send");
  Board::send(blocks, size);
}

int16_t SpyBoard::read_input_mv(int input) {
  ++sample_count;
  return Board::read_input_mv(input);
}

Bytes SpyBoard::picture() const {
  Bytes levels(kWidthPx * height_px());
  copy_picture(levels.data());
  return levels;
}

void SpyBoard::on_whole_frame() {
  ++frame_count;
  if (on_frame) on_frame();
}

Rig::Rig(const controller::Settings& settings) : board(settings.panel_rows), settings_(settings) {
  make_folder(card_path);
}

Rig::Rig(const std::vector<Bytes>& patterns, const controller::Settings& settings) : Rig(settings) {
  for (size_t i = 0; i < patterns.size(); ++i) {
    dir.write("card/patterns/" + std::to_string(1001 + i).substr(1) + "_p.pat", patterns[i]);
  }
  boot();
}

Rig::~Rig() {
  if (allows_panel_faults) return;
  EXPECT_EQ(board.fault_count(), 0U) << "a panel got a malformed message";
}

void Rig::boot() {
  network_session_.reset();
  serial_session_.reset();
  controller_ = std::make_unique<controller::Controller>(
      settings_, controller::Ports{system, card, board, board, board});
  controller_->boot();
}

uint32_t Rig::pass() {
  controller::Session* const sessions[] = {&network_session_, &serial_session_};
  return controller_->poll(sessions, 2);
}

void Rig::settle() {
  const int reboot_count = system.reboot_count();
  while (pass() == 0) {
    if (system.reboot_count() != reboot_count) return boot();
  }
}

void Rig::run_for(int64_t interval_us) {
  while (interval_us > 0) {
    const int64_t sleep_us = std::min<int64_t>(pass(), interval_us);
    interval_us -= sleep_us;
    jump(sleep_us);
  }
}

void Rig::jump(int64_t interval_us) {
  system.advance_us(interval_us);
  settle();
}

Bytes Rig::exchange(const Bytes& bytes, sim::QueueLink& link) {
  link.push_input(bytes);
  Bytes all;
  for (;;) {
    settle();
    const Bytes more = link.take_output();
    if (more.empty()) return all;
    all.insert(all.end(), more.begin(), more.end());
  }
}

Heard Rig::accept(const Bytes& request) {
  Heard heard = ask(request);
  EXPECT_EQ(heard.status, 0) << "opcode " << heard.opcode << ": " << heard.text();
  return heard;
}

std::vector<std::string> Rig::names() {
  std::vector<std::string> all(accept("01 80").number(0, 2));
  for (size_t i = 0; i < all.size(); ++i) all[i] = accept(with_u16(0x82, i + 1)).text().substr(1);
  return all;
}

testing::AssertionResult Rig::shows(const LevelAt& level_at, int frame) const {
  for (int y = 0; y < board.height_px(); ++y) {
    for (int x = 0; x < SpyBoard::kWidthPx; ++x) {
      if (board.level(x, y) == level_at(frame, x, y)) continue;
      return testing::AssertionFailure()
             << "pixel " << x << ", " << y << " is " << int{board.level(x, y)} << ", but in frame "
             << frame << " it is " << level_at(frame, x, y);
    }
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult Rig::is_dark() const {
  return shows([](int, int, int) { return 0; });
}

int Rig::glyph() const {
  constexpr g6::Depth kDepth = g6::Depth::kSixteenLevels;
  uint8_t block[g6::block_size(kDepth)];
  for (int code = 1; code <= 11; ++code) {
    controller::draw_error_glyph(static_cast<g6::Status>(code), block);
    if (shows([&](int, int x, int y) { return g6::block_pixel(block, kDepth, y % 20, x % 20); })) {
      return code;
    }
  }
  return 0;
}

}  // namespace patc::test
