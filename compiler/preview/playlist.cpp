#include "compiler/preview/playlist.h"

#include <memory>

#include "compiler/files/paths.h"
#include "compiler/files/pattern_choice.h"
#include "formats/card/card.h"
#include "formats/io/error.h"

namespace patc {

Playlist open_playlist(const std::string& path, const std::optional<std::string>& choice) {
  if (choice || !is_card(path)) {
    const SharedBytes bytes = open_chosen_pattern(path, choice);
    const std::string name = file_name_of(bytes->name());
    return {name, false, {{std::nullopt, name, [bytes] { return SharedBytes(bytes); }}}};
  }
  const auto card = std::make_shared<const Card>(path);
  if (card->patterns().empty()) throw Error("there are no patterns on " + path);
  Playlist playlist{file_name_of(path.substr(0, path.find_last_not_of('/') + 1)), true};
  for (const Card::Pattern& pattern : card->patterns()) {
    playlist.entries.push_back({pattern.id, name_in_file_name(pattern.file_name),
                                [card, pattern] { return card->open(pattern); }});
  }
  return playlist;
}

}  // namespace patc
