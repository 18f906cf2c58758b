// Makes a card image of patterns that are already compiled.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/text/diagnostics.h"

namespace patc {

struct CardOptions {
  /// Patterns, folders of them, card folders and card images.
  std::vector<std::string> paths;
  std::string image;
  std::optional<uint64_t> image_bytes;
};

struct MadeCard {
  std::vector<std::string> file_names;  ///< In id order.
  uint64_t image_bytes = 0;
};

/// Files named NNN_ keep their names, and the others take the lowest free numbers in turn. Throws
/// DataError if a pattern is faulty and Error on any other failure, having written nothing.
MadeCard make_card_image(const CardOptions& options, Diagnostics& diagnostics);

}  // namespace patc
