#include "compiler/sources/source_kind.h"

#include "compiler/keys/types.h"

namespace patc {

const std::vector<SourceKind>& source_kinds() {
  static const std::vector<SourceKind> kinds = {
      grating_kind(), edge_kind(),   reverse_phi_kind(), solid_kind(),
      ramp_kind(),    images_kind(), npy_kind(),         pat_kind(),
  };
  return kinds;
}

Key frames_key(std::string_view help) {
  return {"frames", type::integer({1, kMaxFrameCount}), kNoDefault, help};
}

}  // namespace patc
