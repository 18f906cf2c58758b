// G4 and G4.1 arenas. A pattern's brightness is their stretch value.
#pragma once

#include <memory>

#include "compiler/targets/arena.h"
#include "compiler/targets/target.h"
#include "formats/g4/header.h"

namespace patc {

std::shared_ptr<const Encoder> make_g4_encoder(const g4::Header& header);

std::shared_ptr<const Target> make_g4_target(const ArenaDescription& arena, double front_rad);

}  // namespace patc
