// What a controller says of itself and its card, as text for a terminal. Neither disturbs a trial.
#pragma once

#include <string>

#include "compiler/arena/controller.h"

namespace patc::client {

std::string describe_controller(Controller& controller);
std::string describe_patterns(Controller& controller);

}  // namespace patc::client
