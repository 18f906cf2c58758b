#pragma once

#include <string>
#include <vector>

#include "compiler/inspect/inspection.h"
#include "compiler/text/json.h"
#include "formats/card/card.h"

namespace patc {

struct CardInspection {
  Json json;
  std::string table;
  bool has_damage = false;
};

CardInspection inspect_card(const Card& card);

}  // namespace patc
