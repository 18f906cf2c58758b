// An accented letter can be stored as one character or, as macOS does, as a letter and a mark. The
// two look alike, but to Linux they are different names.
#pragma once

#include <string>

namespace patc {

/// For the end of a message about a path or glob that leads nowhere: "; " and the name on the disk
/// that seems to differ from it only in that way. Empty if there is none. Without Unicode's tables
/// é cannot be told from è here, so the name is offered and never opened.
std::string lookalike_advice(const std::string& path);

}  // namespace patc
