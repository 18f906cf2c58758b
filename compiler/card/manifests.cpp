#include "compiler/card/manifests.h"

#include <fmt/chrono.h>

#include <charconv>
#include <cstdlib>

#include "compiler/files/content_hash.h"
#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "formats/core/card_rules.h"
#include "formats/io/error.h"

namespace patc {
namespace {

constexpr uint32_t kStartOf1980S = 315532800;
constexpr int kManifestVersion = 1;
constexpr int kMaxDepth = 256;
constexpr size_t kMaxManifestBytes = size_t{256} << 20;

std::string timestamp(uint32_t time_s) {
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}", fmt::gmtime(static_cast<std::time_t>(time_s)));
}

std::string set_id_of(const std::vector<ManifestEntry>& entries) {
  card::SetId id;
  for (const ManifestEntry& entry : entries) id.add(file_name_of(entry.files.front().path));
  return fmt::format("{:08X}", id.value());
}

NamedBytes named_text(std::string_view name, const std::string& text) {
  return {std::string(name), Bytes(text.begin(), text.end())};
}

Json file_to_json(const CardFile& file) {
  return {{"file", file.path}, {"bytes", file.size}, {"hash", file.hash}};
}

CardFile file_from_json(const Json& json) {
  return {json.at("file"), json.at("bytes"), json.at("hash")};
}

ManifestEntry entry_from_json(Json json) {
  ManifestEntry entry{json.at("id"), json.at("name"), {file_from_json(json)}};
  for (const Json& other : json.value("other_files", Json::array())) {
    entry.files.push_back(file_from_json(other));
  }
  for (const char* key : {"id", "name", "file", "bytes", "hash", "other_files"}) json.erase(key);
  entry.details = std::move(json);
  return entry;
}

}  // namespace

bool CardFile::matches(const ByteSource& content) const {
  return content.size() == size && content_hash_of(content) == hash;
}

uint32_t build_time_s() {
  const char* variable = std::getenv("SOURCE_DATE_EPOCH");
  const std::string_view text = variable != nullptr ? variable : "";
  if (text.empty()) return kStartOf1980S;
  uint32_t time_s = 0;
  const auto [end, failure] = std::from_chars(text.begin(), text.end(), time_s);
  if (failure != std::errc() || end != text.end()) {
    throw Error(fmt::format("SOURCE_DATE_EPOCH must be whole seconds from 0 to {}, not {}",
                            UINT32_MAX, quote(text)));
  }
  return time_s;
}

std::vector<NamedBytes> lab_manifests(const std::vector<ManifestEntry>& entries, uint32_t time_s) {
  // The labs' tools name the drive that they wrote to, which would make builds differ.
  std::string text = fmt::format(
      "Timestamp: {}\r\nSD Drive: (any)\r\nPattern Count: {}\r\nPattern Set ID: {}\r\n\r\n"
      "Mapping:\r\n",
      timestamp(time_s), entries.size(), set_id_of(entries));
  for (const ManifestEntry& entry : entries) {
    text += fmt::format("{} <- {}\r\n", file_name_of(entry.files.front().path), entry.name);
  }
  const auto binary = card::binary_manifest(static_cast<uint16_t>(entries.size()), time_s);
  return {{std::string(card::kBinaryManifestName), Bytes(binary.begin(), binary.end())},
          named_text(card::kTextManifestName, text)};
}

NamedBytes json_manifest(const std::vector<ManifestEntry>& entries, const Json& display,
                         uint32_t time_s) {
  Json patterns = Json::array();
  for (const ManifestEntry& entry : entries) {
    Json pattern = {{"id", entry.id}, {"name", entry.name}};
    pattern.update(file_to_json(entry.files.front()));
    for (size_t i = 1; i < entry.files.size(); ++i) {
      pattern["other_files"].push_back(file_to_json(entry.files[i]));
    }
    if (entry.details.is_object()) pattern.update(entry.details);
    patterns.push_back(std::move(pattern));
  }
  return named_text(kJsonManifestName, to_text({{"generator", "patc"},
                                                {"manifest_version", kManifestVersion},
                                                {"timestamp", timestamp(time_s)},
                                                {"set_id", set_id_of(entries)},
                                                {"display", display},
                                                {"patterns", patterns}}));
}

std::vector<ManifestEntry> read_json_manifest(const std::string& path) {
  return is_file(path) ? read_json_manifest(*open_file(path)) : std::vector<ManifestEntry>();
}

std::vector<ManifestEntry> read_json_manifest(const ByteSource& file) {
  std::vector<ManifestEntry> entries;
  try {
    // Copying a value recurses, so what lies deeper than any stimulus file could nest is dropped.
    const auto is_shallow = [](int depth, Json::parse_event_t, Json&) { return depth < kMaxDepth; };
    const Json manifest = Json::parse(file.head(kMaxManifestBytes), is_shallow);
    if (!manifest.contains("generator") || manifest["generator"] != "patc") {
      throw Error(file.name() + " was not written by patc; move it, or build into another folder");
    }
    for (const Json& pattern : manifest.at("patterns")) entries.push_back(entry_from_json(pattern));
  } catch (const Json::exception&) {
    return {};
  }
  return entries;
}

}  // namespace patc
