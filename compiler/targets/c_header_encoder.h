// A stream as a C array, for boards with no card.
#pragma once

#include <memory>

#include "compiler/targets/stream_encoder.h"

namespace patc {

/// The array holds the whole file that `encoder` writes. Its identifiers are made of `name`.
std::shared_ptr<const Encoder> make_c_header_encoder(std::shared_ptr<const StreamEncoder> encoder,
                                                     std::string_view name);

}  // namespace patc
