// G6 arenas, which play G6PT files.
#pragma once

#include <memory>

#include "compiler/targets/arena.h"
#include "compiler/targets/target.h"

namespace patc {

/// Brightness 1 is known to look blank on hardware. The margin above it is a guess.
inline constexpr int kDimmestVisibleG6Brightness = 5;

std::shared_ptr<const Encoder> make_g6_encoder(const g6::Header& header);

/// `extras` may hold the two G6 streams, which then follow the pattern file among the outputs.
/// Throws Error if the arena has no SPI order.
std::shared_ptr<const Target> make_g6_target(const ArenaDescription& arena, g6::GridLayout layout,
                                             double front_rad, const ExtraFiles& extras = {});

}  // namespace patc
