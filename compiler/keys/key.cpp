#include "compiler/keys/key.h"

namespace patc {

const Key* KeyTable::find(std::string_view key) const {
  for (const Key& candidate : keys) {
    if (candidate.name == key) return &candidate;
  }
  return nullptr;
}

Words KeyTable::names() const {
  Words words;
  for (const Key& key : keys) words.push_back(key.name);
  return words;
}

}  // namespace patc
