// Reads a pattern from the card, with the checks that stand between it and the panels.
#pragma once

#include "firmware/controller/answer.h"
#include "firmware/controller/card.h"
#include "firmware/controller/file_name.h"

namespace patc::controller {

/// The pattern that is being played, or was last.
class PatternFile {
 public:
  PatternFile(Card& card, int panel_rows) : card_(card), panel_rows_(panel_rows) {}

  /// On failure no pattern is open, so a host that misses the refusal cannot show the one before.
  Status open(const CardPath& path);
  void close();

  bool is_open() const { return header_.frame_count > 0; }
  /// Zeros while none is open.
  const g6::Header& header() const { return header_; }
  std::string_view name() const { return name_.view(); }
  void set_name(std::string_view name) { name_ = FileName(name); }

  /// Fills header().frame_size() bytes, which must not be shown unless this succeeds.
  Status read_frame(uint16_t frame, uint8_t* out);

 private:
  Card& card_;
  int panel_rows_;
  g6::Header header_;
  FileName name_;
};

/// Describes a pattern for any arena, without disturbing the open one.
Status read_pattern_info(Card& card, const CardPath& path, g6::PatternInfo& info);

}  // namespace patc::controller
