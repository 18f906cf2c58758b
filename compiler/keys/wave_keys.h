// The keys of a wave, alike in a curve, a flicker and a checkerboard.
#pragma once

#include "compiler/keys/fields.h"
#include "generators/motion/curve.h"

namespace patc {

std::vector<Key> wave_keys(std::string_view default_wave);

Key seed_key();

/// The `frames` key, alike wherever it occurs.
Key frames_key(std::string_view help);

/// The fields' own `frames`, else those stated around them.
std::optional<int> known_frame_count(const Fields& fields, const ReadContext& context);

/// Throws InputError if more than one of the keys is stated.
void require_at_most_one(const Fields& fields, const Words& keys);

/// From 0 to 1. The fields have wave_keys() and `frames`. Throws InputError.
Curve read_wave(const Fields& fields, const ReadContext& context);

}  // namespace patc
