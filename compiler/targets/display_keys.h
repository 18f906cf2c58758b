// The `display` key, and the kinds of hardware that it can name.
#pragma once

#include "compiler/keys/fields.h"
#include "compiler/targets/led_display.h"

namespace patc {

/// LedDisplay
ValueType display_type();

struct DisplayKind {
  KeyTable keys;
  std::string_view help;
  /// The fields are valid. Throws Error. It may add what it derives to their resolved values.
  LedDisplay (*read)(Fields& fields, const ReadContext& context);
};

DisplayKind ws2812_kind();
DisplayKind nx4_kind();
DisplayKind mbi5034_kind();

}  // namespace patc
