// Ties the keys of a source to the generator that draws it.
#pragma once

#include <optional>

#include "compiler/keys/fields.h"
#include "compiler/sources/mask_keys.h"
#include "compiler/sources/warnings.h"
#include "compiler/targets/target.h"
#include "generators/canvas/source.h"
#include "generators/effects/dither.h"
#include "generators/geometry/cover.h"

namespace patc {

inline constexpr int kMaxFrameCount = 65535;

/// What a source may ask of the pattern around it.
struct SourceContext {
  ReadContext reading;
  const Target& target;
  Warnings warnings;
  std::optional<int> frame_count;
  Mask mask;

  const Display& display() const { return target.display(); }
  void warn(Concern concern, const Location& location, const std::string& message) const {
    warnings.warn(reading.diagnostics, concern, location, message);
  }
};

struct MadeSource {
  SharedSource source;
  /// For anti-aliasing its mask to match.
  int sample_count = kDefaultSampleCount;
  Dither dither = Dither::kNone;
  /// The compiled file that it shows, if it is one.
  std::shared_ptr<const Recording> recording;
};

struct SourceKind {
  KeyTable keys;
  std::string_view help;
  /// The fields are valid. Throws Error. It may add what it derives to their resolved values.
  MadeSource (*make)(Fields& fields, const SourceContext& context);
  /// A finished file keeps its own settings.
  bool takes_defaults = true;
};

const std::vector<SourceKind>& source_kinds();

/// The `frames` key, alike wherever it occurs.
Key frames_key(std::string_view help);

SourceKind grating_kind();
SourceKind edge_kind();
SourceKind reverse_phi_kind();
SourceKind solid_kind();
SourceKind ramp_kind();
SourceKind images_kind();
SourceKind npy_kind();
SourceKind pat_kind();

}  // namespace patc
