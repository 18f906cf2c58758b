// Ties the keys of a source to the generator that draws it.
#pragma once

#include <optional>

#include "compiler/keys/fields.h"
#include "compiler/keys/wave_keys.h"
#include "compiler/sources/warnings.h"
#include "compiler/targets/target.h"
#include "generators/canvas/layer.h"
#include "generators/effects/dither.h"
#include "generators/effects/luminance.h"
#include "generators/shapes/placard.h"

namespace patc {

inline constexpr int kMaxDotCount = 100'000;

/// What a source may ask of the layers and the pattern around it.
struct SourceContext {
  ReadContext reading;
  const Target& target;
  /// Of the pattern so far, with every copy counted.
  int64_t& layer_count;
  Warnings warnings;
  /// If so, keys are checked but nothing is made, since sizes would be wrong.
  bool is_target_a_stand_in = false;
  std::shared_ptr<const Luminance> luminance;
  bool is_crisp = false;
  int64_t copy_count = 1;
  /// Those that it is seen through.
  std::vector<SharedLayer> masks;
  /// Set if it is part of a mask: how finely the source under the mask is sampled.
  std::optional<int> mask_sample_count;
  /// For shapes that state no level.
  std::optional<ColourCurve> shape_colour;

  DrawStyle style() const { return {reading.is_flat, is_crisp}; }
  const Display& display() const { return target.display(); }
  void warn(Concern concern, const Location& location, const std::string& message) const {
    warnings.warn(reading.diagnostics, concern, location, message);
  }
};

struct MadeSource {
  SharedSource source;
  Dither dither = Dither::kNone;
  /// The compiled file that it shows, if it is one.
  std::shared_ptr<const Recording> recording;
  /// What it turns and scales about.
  CurvePair centre;
  /// The larger of a shape's width and height on its first frame; else 0.
  double extent_rad = 0;
};

struct SourceKind {
  KeyTable keys;
  std::string_view help;
  /// The fields are valid. Throws Error. It may add what it derives to their resolved values.
  MadeSource (*make)(Fields& fields, const SourceContext& context);
  /// A finished file keeps its own settings.
  bool takes_defaults = true;
  /// Its value is not a map, but that of its table's only key.
  bool is_list = false;
  bool holds_layers = false;
};

const std::vector<SourceKind>& source_kinds();

/// `high`, `low` and `contrast`.
std::vector<Key> shade_keys();
Shades read_shades(const Fields& fields);

/// In the channel in which they differ most.
int levels_apart(const Colour& a, const Colour& b, const SourceContext& context);

/// How many samples across a pixel a source with these fields takes.
int sample_count_of(const Fields& fields, const SourceContext& context);

/// The layer, repeating after the fields' `frames` if they state any.
SharedLayer with_own_frames(const Fields& fields, const SharedLayer& layer);

/// int, a Dither. True and false will also do.
ValueType dither_type();

SourceKind grating_kind();
SourceKind edge_kind();
SourceKind reverse_phi_kind();
SourceKind solid_kind();
SourceKind ramp_kind();
SourceKind images_kind();
SourceKind npy_kind();
SourceKind pat_kind();
SourceKind loom_kind();
std::vector<SourceKind> shape_kinds();
std::vector<SourceKind> texture_kinds();
std::vector<SourceKind> dot_kinds();
std::vector<SourceKind> group_kinds();

}  // namespace patc
