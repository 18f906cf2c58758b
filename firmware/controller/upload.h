// A file that comes from a host. It is written beside its target, and takes its place once whole.
#pragma once

#include "firmware/controller/player.h"

namespace patc::controller {

class Upload {
 public:
  static constexpr std::string_view kWriteError = "card write error; is it full or read-only?";

  Upload(Card& card, Player& player) : card_(card), player_(player) {}

  bool is_active() const { return !name_.view().empty(); }
  bool is_writing(std::string_view name) const { return name_.view() == name; }

  /// The target's folder name must outlive the upload.
  Answer start(const CardPath& target, uint64_t size);
  bool store(ByteView bytes);

  /// One of these two ends an upload that has started.
  Answer finish();
  void abandon();

 private:
  bool is_panel_firmware() const { return folder_ == kPanelFirmwarePath.folder; }

  Card& card_;
  Player& player_;
  std::string_view folder_;
  FileName name_;
  uint32_t crc_ = 0;
};

}  // namespace patc::controller
