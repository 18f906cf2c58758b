#include "compiler/arena/pull.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "compiler/card/manifests.h"
#include "compiler/files/content_hash.h"
#include "compiler/files/output_file.h"
#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "formats/card/card.h"
#include "formats/core/card_rules.h"

namespace patc::client {
namespace {

/// Whether a controller could list this name, and it means a file in the folder that it is put in.
bool is_safe_name(std::string_view name) {
  const auto is_unsafe = [](uint8_t byte) { return byte < ' ' || byte == '/' || byte == '\\'; };
  return card::is_listed(name) && std::ranges::none_of(name, is_unsafe);
}

/// Unlike is_file(), this sees a link that leads nowhere, which must not be written through.
bool has_entry(const std::string& folder, const std::string& name) {
  return std::ranges::count(list_folder(folder), name) > 0;
}

[[noreturn]] void throw_other_card(const std::string& path, std::string_view problem) {
  throw Error(fmt::format("{} {}; pull into a new folder", printable(path), problem));
}

void pull_pattern(RemoteCard& card, const std::string& name, const std::string& folder,
                  const TransferProgress& on_progress) {
  const auto description = card.describe(name);
  const auto* info = std::get_if<g6::PatternInfo>(&description);
  const ChunkVisitor count =
      progress_counter(on_progress, "copying", name, info != nullptr ? info->file_size : 0);

  const std::string path = join_path(folder, name);
  std::optional<AtomicFile> file;
  if (!has_entry(folder, name)) file.emplace(path);
  ContentHash hash;
  card.download(name, [&](std::span<const uint8_t> chunk) {
    if (file) file->write(chunk);
    hash.add(chunk);
    count(chunk);
  });
  if (file) {
    file->commit();
  } else if (hash.text() != content_hash_of(*open_file(path))) {
    throw_other_card(path, "differs from the controller's");
  }
}

void write_missing_manifests(const RemoteCard& card, const std::string& folder) {
  std::vector<ManifestEntry> entries;
  for (const std::string& name : card.names()) {
    const int id = static_cast<int>(entries.size()) + 1;
    entries.push_back({id, name_in_file_name(name), {{join_path(card::kPatternFolder, name)}}});
  }
  for (const NamedBytes& manifest : lab_manifests(entries, build_time_s())) {
    if (has_entry(folder, manifest.name)) continue;
    write_whole_file(join_path(folder, manifest.name), manifest.bytes);
  }
}

}  // namespace

int pull(Controller& controller, const std::string& folder, const TransferProgress& on_progress) {
  if (folder.empty()) throw Error("name a folder to pull into");
  RemoteCard card(controller);
  for (const std::string& name : card.names()) {
    if (is_safe_name(name)) continue;
    throw DataError("nothing was copied, because the controller lists " + quote(name) +
                    ", which cannot be the name of a pattern");
  }
  const std::string pattern_folder = join_path(folder, card::kPatternFolder);
  make_folder(pattern_folder);
  for (const std::string& name : list_folder(pattern_folder)) {
    if (!card::is_listed(name) || card.has(name)) continue;
    throw_other_card(join_path(pattern_folder, name), "is not on the controller");
  }

  controller.turn_off();
  for (const std::string& name : card.names()) {
    pull_pattern(card, name, pattern_folder, on_progress);
  }
  write_missing_manifests(card, folder);
  return static_cast<int>(card.names().size());
}

}  // namespace patc::client
