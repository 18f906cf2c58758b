// A stream as a C array, for boards with no card.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "compiler/targets/stream_encoder.h"

namespace patc {

/// Every identifier that the header of a pattern called `name` may define, its array first.
std::vector<std::string> c_identifiers_of(std::string_view name);

/// The array holds the whole file that `encoder` writes. Its identifiers are made of `name`.
std::shared_ptr<const Encoder> make_c_header_encoder(std::shared_ptr<const StreamEncoder> encoder,
                                                     std::string_view name);

}  // namespace patc
