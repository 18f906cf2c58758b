// Verdicts as text for people and as JSON for programs.
#pragma once

#include <string>

#include "compiler/text/diagnostics.h"
#include "compiler/text/json.h"
#include "compiler/verify/experiment_protocol.h"
#include "compiler/verify/verdict.h"

namespace patc {

/// Whole lines, safe to print on a terminal.
std::string verdict_as_text(const Verdict& verdict);

Json verdict_as_json(const Verdict& verdict);
Json protocol_as_json(const Protocol& protocol, const Diagnostics& problems);

}  // namespace patc
