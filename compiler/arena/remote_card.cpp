#include "compiler/arena/remote_card.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/card/card.h"
#include "formats/core/endian.h"

namespace patc::client {

RemoteCard::RemoteCard(Controller& controller) : controller_(controller) {
  if (controller.command_set() == g6::CommandSet::kFirst) {
    throw Error(controller.link().name() +
                " speaks the first command set, which cannot list or copy patterns; play them by "
                "id, and write the card with patc card");
  }
  const Bytes count = controller.request("count its patterns", g6::Opcode::kGetPatternCount, {}, 2);
  for (int id = 1; id <= load_le16(count.data()); ++id) names_.push_back(ask_name(id));
}

bool RemoteCard::has(const std::string& name) const { return std::ranges::count(names_, name) > 0; }

uint16_t RemoteCard::find_id(const std::string& wanted) const {
  if (names_.empty()) throw Error("the controller's card has no patterns; send some with push");
  std::vector<std::string> short_names;
  std::vector<uint16_t> ids;
  for (size_t index = 0; index < names_.size(); ++index) {
    const std::string& name = names_[index];
    if (name == wanted) return index + 1;
    short_names.push_back(name_in_file_name(name));
    if (short_names.back() == wanted || name.substr(0, name.rfind('.')) == wanted) {
      ids.push_back(index + 1);
    }
  }
  if (ids.size() == 1) return ids.front();
  if (ids.size() > 1) {
    throw Error(fmt::format("{} could be {} or {}; give the file name or the id", quote(wanted),
                            printable(names_[ids[0] - 1]), printable(names_[ids[1] - 1])));
  }
  const auto hint = did_you_mean(wanted, Words(short_names.begin(), short_names.end()));
  throw Error(fmt::format("the controller has no pattern {}; {}", quote(wanted),
                          hint.value_or("list shows what it has")));
}

std::variant<g6::PatternInfo, Refusal> RemoteCard::describe(const std::string& name) {
  const g6::Message id = g6::Message().u16(confirmed_id(name));
  try {
    const Bytes payload = controller_.request("read it", g6::Opcode::kGetPatternInfo, id);
    if (const auto info = g6::decode_pattern_info({payload.data(), payload.size()})) return *info;
  } catch (const Refusal& refusal) {
    return refusal;
  }
  throw Error("the controller's description of " + printable(name) + " is cut short");
}

void RemoteCard::download(const std::string& name, const ChunkVisitor& on_chunk) {
  controller_.download("send " + printable(name), confirmed_id(name), on_chunk);
}

void RemoteCard::store(const std::string& name, const ByteSource& content,
                       const ChunkVisitor& on_chunk) {
  // Uploading straight over the old file would lose it if the link were cut.
  controller_.upload("take " + printable(name), content, on_chunk);
  if (has(name)) remove(name);
  give_name(g6::kPendingUploadId, name);
}

void RemoteCard::rename(const std::string& name, const std::string& new_name) {
  give_name(confirmed_id(name), new_name);
}

void RemoteCard::remove(const std::string& name) {
  const uint16_t id = confirmed_id(name);
  controller_.request("delete " + printable(name), g6::Opcode::kDelete, g6::Message().u16(id));
  names_.erase(names_.begin() + id - 1);
}

std::string RemoteCard::ask_name(uint16_t id) {
  const Bytes payload = controller_.request(fmt::format("name pattern {}", id),
                                            g6::Opcode::kGetPatternName, g6::Message().u16(id), 1);
  const auto name = std::span(payload).subspan(1);
  if (name.size() < payload[0]) throw Error(fmt::format("the name of pattern {} is cut short", id));
  return {name.begin(), name.begin() + payload[0]};
}

uint16_t RemoteCard::confirmed_id(const std::string& name) {
  const auto id = static_cast<uint16_t>(std::ranges::find(names_, name) - names_.begin() + 1);
  const std::string found = ask_name(id);
  if (found != name) {
    throw Error(
        fmt::format("the controller has {} as pattern {}, where {} was expected; is "
                    "another program changing its card?",
                    printable(found), id, printable(name)));
  }
  return id;
}

void RemoteCard::give_name(uint16_t id, const std::string& name) {
  controller_.exchange("name a file " + printable(name), g6::Opcode::kRename,
                       g6::encode_rename(id, name));
  if (id != g6::kPendingUploadId) names_.erase(names_.begin() + id - 1);
  names_.insert(std::ranges::upper_bound(names_, name), name);
  confirmed_id(name);
}

ChunkVisitor progress_counter(TransferProgress on_progress, std::string_view verb,
                              const std::string& name, uint64_t size) {
  return [on_progress = std::move(on_progress), task = fmt::format("{} {}", verb, printable(name)),
          size, done = uint64_t{0}](std::span<const uint8_t> chunk) mutable {
    done += chunk.size();
    on_progress(task, done, size);
  };
}

}  // namespace patc::client
