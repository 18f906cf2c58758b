// Everything in an image that comes before the FATs.
#pragma once

#include "formats/fat32/geometry.h"
#include "formats/io/byte_sink.h"

namespace patc::fat32 {

/// The root is taken to be in the first cluster, and the used clusters to follow it without gaps.
void write_boot_sectors(const Geometry& geometry, uint32_t used_cluster_count, uint32_t serial,
                        ByteSink& out);

}  // namespace patc::fat32
