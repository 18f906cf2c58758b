// Finds the command for a request, checks what it requires, and runs it.
#pragma once

#include "firmware/controller/machine.h"

namespace patc::controller {

Answer dispatch(Machine& machine, const g6::Request& request);

}  // namespace patc::controller
