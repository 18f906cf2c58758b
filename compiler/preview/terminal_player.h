#pragma once

#include <optional>

#include "compiler/preview/playlist.h"

namespace patc {

/// Loops until the user quits; with no keyboard, plays each pattern once. Standard output must be
/// a terminal.
void play_in_terminal(const Playlist& playlist, std::optional<double> rate_hz, bool with_colour);

/// For a pipe or a file: the first, middle and last frame of each pattern, in ASCII.
void print_frames(const Playlist& playlist);

}  // namespace patc
