// Shares a pass over many frames among the cores.
#pragma once

#include <cstddef>
#include <vector>

namespace patc {

struct FramePart {
  int first_frame = 0;
  int end_frame = 0;
};

/// At least one part, and one a core if the frames are large or many enough to repay a thread.
std::vector<FramePart> split_among_cores(int frame_count, size_t frame_bytes);

}  // namespace patc
