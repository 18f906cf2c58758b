// G6 frames as they travel: from the host to the controller, and from there to the panels.
#pragma once

#include <memory>

#include "compiler/targets/target.h"
#include "formats/core/g6_pattern.h"

namespace patc {

std::shared_ptr<const Encoder> make_g6_stream_encoder(const g6::Header& header);

/// Both throw Error unless the header's grid is one that the controller board has pins for.
void require_g6_spi_grid(const g6::Header& header);
std::shared_ptr<const Encoder> make_g6_spi_encoder(const g6::Header& header,
                                                   std::optional<double> rate_hz = {});

}  // namespace patc
