// Checks a lab's experiment protocol against the card that it is to run with.
#pragma once

#include <string>
#include <vector>

#include "compiler/text/diagnostics.h"
#include "compiler/verify/verdict.h"
#include "compiler/yaml/node.h"

namespace patc {

struct Protocol {
  std::string path;
  /// Every `trialParams` command, wherever in the file it stands.
  std::vector<NodePtr> trials;
};

/// Throws Error if the file is not a protocol, and AlreadyReported if it is faulty YAML.
Protocol read_protocol(const std::string& path, Diagnostics& diagnostics);

/// Reports each name, id, frame index and mode that would not play what it says.
void check_protocol(const Protocol& protocol, const Verdict& card, Diagnostics& problems);

}  // namespace patc
