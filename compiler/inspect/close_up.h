// One frame or one panel, down to its bytes. Damaged ones are shown too.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/text/json.h"
#include "formats/recording/recording.h"

namespace patc {

struct CloseUp {
  int frame = 0;
  std::optional<int> panel;
  uint64_t offset = 0;
  Bytes bytes;
  /// A panel whose bytes are not a G6 block has no samples.
  Frame picture;
  int width_px = 0;
  int channel_count = 1;
  int level_count = 0;
  /// Where each panel starts in `bytes`, if they stand one after another.
  std::vector<std::pair<int, size_t>> panel_starts;
  std::vector<std::string> faults;
};

/// Throws Error if there is no such frame or panel.
CloseUp take_close_up(const SharedBytes& bytes, int frame, std::optional<int> panel);

Json to_json(const CloseUp& close_up);
std::string describe(const CloseUp& close_up);

}  // namespace patc
