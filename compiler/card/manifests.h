// The three files beside patterns/ that say what a card holds.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "compiler/text/json.h"
#include "formats/io/byte_source.h"

namespace patc {

inline constexpr std::string_view kJsonManifestName = "MANIFEST.json";
/// In the same form, and there only while a build commits.
inline constexpr std::string_view kJournalName = ".patc-journal.json";

struct CardFile {
  std::string path;  ///< From the root of the card, such as "patterns/001_bar.pat".
  uint64_t size = 0;
  std::string hash;

  bool matches(const ByteSource& content) const;

  /// A manifest may have been edited, so it is trusted only with FOLDER/NAME inside the card.
  bool stays_inside_card() const {
    return std::ranges::count(path, '/') == 1 && !path.starts_with('.') && !path.starts_with('/');
  }
};

struct ManifestEntry {
  int id = 0;
  std::string name;
  /// The pattern file first.
  std::vector<CardFile> files;
  /// Frames, levels and the resolved parameters.
  Json details;
};

struct NamedBytes {
  std::string name;
  Bytes bytes;
};

/// SOURCE_DATE_EPOCH, else the start of 1980, where FAT's dates begin. Throws Error.
uint32_t build_time_s();

/// MANIFEST.bin and MANIFEST.txt, as the labs' tools write them.
std::vector<NamedBytes> lab_manifests(const std::vector<ManifestEntry>& entries, uint32_t time_s);

NamedBytes json_manifest(const std::vector<ManifestEntry>& entries, const Json& display,
                         uint32_t time_s);

/// Nothing if the file is absent or damaged. Throws Error if it is another program's.
std::vector<ManifestEntry> read_json_manifest(const std::string& path);
std::vector<ManifestEntry> read_json_manifest(const ByteSource& file);

}  // namespace patc
