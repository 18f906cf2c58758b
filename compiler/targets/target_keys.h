// The keys at the top of a stimulus file that say what it is compiled for.
#pragma once

#include <memory>

#include "compiler/keys/key.h"
#include "compiler/targets/arena.h"
#include "compiler/targets/target.h"

namespace patc {

const KeyTable& target_keys();

/// `keys` holds only keys of that table. Throws InputError or AlreadyReported.
std::shared_ptr<const Target> read_target(const NodePtr& keys, const ReadContext& context);

/// The target for an arena of any generation. `layout` matters on G6 alone. Throws Error if the
/// arena cannot have one of `extras`.
std::shared_ptr<const Target> make_arena_target(const ArenaDescription& arena,
                                                g6::GridLayout layout, double front_rad,
                                                const ExtraFiles& extras = {});

/// Stands in for the target of faulty `keys`, so that the rest of a file can still be checked.
std::shared_ptr<const Target> stand_in_target(const Node& keys);

}  // namespace patc
