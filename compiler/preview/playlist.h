// What a preview shows: one pattern, or all those of a card.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc {

struct Playlist {
  struct Entry {
    std::optional<int> id;  ///< On a card.
    std::string name;
    /// Throws DataError if a card has lost track of the file.
    std::function<SharedBytes()> open;
  };

  std::string title;
  bool is_card = false;
  /// At least one.
  std::vector<Entry> entries;
};

/// `choice` picks one pattern of a card by id or name. Throws Error.
Playlist open_playlist(const std::string& path, const std::optional<std::string>& choice);

}  // namespace patc
