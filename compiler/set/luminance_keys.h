// What a set says about the light that its panel gives at each level.
#pragma once

#include <functional>
#include <memory>

#include "compiler/keys/key.h"
#include "compiler/targets/target.h"
#include "generators/effects/luminance.h"

namespace patc {

const KeyTable& luminance_keys();

struct PanelResponse {
  /// The light, in any unit, at a share of the top level.
  std::function<double(double share)> light_at;
  Json resolved;

  std::shared_ptr<const Luminance> at_levels(int level_count) const;
};

/// Throws Error or AlreadyReported.
PanelResponse read_panel_response(const NodePtr& node, const Target& target,
                                  const ReadContext& context);

}  // namespace patc
