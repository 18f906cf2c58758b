// Previews that stand still.
#pragma once

#include <optional>

#include "compiler/preview/playlist.h"
#include "formats/images/png.h"
#include "formats/recording/recording.h"

namespace patc {

/// Evenly spread frames under their numbers; for a card, one row for each pattern.
Picture draw_contact_sheet(const Playlist& playlist);

/// The row that changes most; of several, the one nearest the middle.
int find_liveliest_row(const Recording& recording);

/// One row of pixels, frame after frame down the page. Of a very long pattern, every nth frame.
Picture draw_space_time(const Recording& recording, int row);

}  // namespace patc
