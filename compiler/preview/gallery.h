// One self-contained HTML page that plays every pattern of a playlist.
#pragma once

#include <optional>
#include <string>

#include "compiler/preview/playlist.h"
#include "compiler/text/diagnostics.h"

namespace patc {

/// A damaged pattern appears with its fault, which is also added to `diagnostics` as a warning.
/// Returns whether all were sound.
bool write_gallery(const Playlist& playlist, std::optional<double> rate_hz, const std::string& path,
                   Diagnostics& diagnostics);

}  // namespace patc
