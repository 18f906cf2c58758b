// The card in a controller. Patterns go by file name here, since every change renumbers them.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "compiler/arena/controller.h"

namespace patc::client {

class RemoteCard {
 public:
  /// Lists the card. Throws Error if the controller speaks the first command set, which cannot.
  explicit RemoteCard(Controller& controller);

  /// In id order. They come from outside: do not print them or use them as paths unchecked.
  const std::vector<std::string>& names() const { return names_; }
  bool has(const std::string& name) const;

  /// Takes a file name, or one without its "NNN_" and ".pat". Throws Error unless one pattern fits.
  uint16_t find_id(const std::string& wanted) const;

  /// A damaged file has no header to describe.
  std::variant<g6::PatternInfo, Refusal> describe(const std::string& name);

  // Transfers need the display off.
  void download(const std::string& name, const ChunkVisitor& on_chunk);
  /// Replaces a pattern of that name, but only once the new one has arrived whole.
  void store(const std::string& name, const ByteSource& content, const ChunkVisitor& on_chunk);
  void rename(const std::string& name, const std::string& new_name);
  void remove(const std::string& name);

 private:
  std::string ask_name(uint16_t id);
  /// Checks with the controller, in case another host has changed the card.
  uint16_t confirmed_id(const std::string& name);
  void give_name(uint16_t id, const std::string& name);

  Controller& controller_;
  std::vector<std::string> names_;
};

/// Told how many bytes of a transfer have passed. `task` is such as "sending 001_bar.pat".
using TransferProgress =
    std::function<void(const std::string& task, uint64_t done, uint64_t total)>;

/// Adds up the chunks of one file, and tells `on_progress`.
ChunkVisitor progress_counter(TransferProgress on_progress, std::string_view verb,
                              const std::string& name, uint64_t size);

}  // namespace patc::client
