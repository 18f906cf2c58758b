#include "compiler/card/card_maker.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/card/image_file.h"
#include "compiler/card/manifests.h"
#include "compiler/files/content_hash.h"
#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "compiler/verify/card_check.h"
#include "compiler/verify/recorded_files.h"
#include "formats/card/card.h"
#include "formats/core/card_rules.h"

namespace patc {
namespace {

struct Gathered {
  std::string file_name;
  SharedBytes bytes;
};

[[noreturn]] void refuse_too_many() {
  throw Error(fmt::format("there are more than {} patterns, which is all that a controller holds",
                          card::kMaxPatternCount));
}

void gather_card(const Card& card, std::vector<Gathered>& patterns, Diagnostics& diagnostics) {
  if (card.surplus_count() > 0) refuse_too_many();
  if (card.patterns().empty()) throw Error("there are no patterns in " + card.path());
  for (const Card::PassedOver& file : card.passed_over()) {
    if (!file.is_surprising) continue;
    diagnostics.warning(
        {}, fmt::format("{} is left out: {}", join_path(card.path(), file.path), file.reason));
  }
  for (const Card::Pattern& pattern : card.patterns()) {
    patterns.push_back({pattern.file_name, card.open(pattern)});
  }
}

std::vector<Gathered> gather(const CardOptions& options, Diagnostics& diagnostics) {
  std::vector<Gathered> patterns;
  for (const std::string& path : options.paths) {
    if (is_same_file(path, options.image)) {
      throw Error(path + " is both an input and the output; give the image another name");
    }
    if (is_folder(path) || is_card(path)) {
      gather_card(Card(path), patterns, diagnostics);
    } else {
      patterns.push_back({file_name_of(path), open_file(path)});
    }
    if (std::ssize(patterns) > card::kMaxPatternCount) refuse_too_many();
  }
  return patterns;
}

void number_and_sort(std::vector<Gathered>& patterns) {
  std::set<int> taken;
  for (const Gathered& pattern : patterns) {
    if (const auto number = number_in_file_name(pattern.file_name)) taken.insert(*number);
  }
  int next = 1;
  for (Gathered& pattern : patterns) {
    if (number_in_file_name(pattern.file_name)) continue;
    while (!taken.insert(next).second) ++next;
    pattern.file_name = fmt::format("{:03}_{}", next, pattern.file_name);
  }
  std::ranges::stable_sort(patterns, {}, &Gathered::file_name);
}

void check_names(const std::vector<Gathered>& patterns) {
  std::vector<std::string> names(patterns.size());
  std::ranges::transform(patterns, names.begin(), &Gathered::file_name);
  const std::string extension = numbered_extension(names);
  for (const auto& [name, bytes] : patterns) {
    if (!ends_with_ignoring_case(name, extension)) {
      throw Error(fmt::format("a controller would pass over {}, since its name does not end in {}",
                              bytes->name(), extension));
    }
    if (name.size() > card::kMaxFileNameBytes) {
      throw Error(
          fmt::format("a controller would pass over {}, since its name has {} bytes; "
                      "shorten it to {}",
                      name, name.size(), card::kMaxFileNameBytes));
    }
  }
}

std::vector<ManifestEntry> check_and_describe(const std::vector<Gathered>& patterns,
                                              Diagnostics& diagnostics) {
  std::vector<PatternVerdict> verdicts;
  std::vector<ManifestEntry> entries;
  for (const auto& [name, bytes] : patterns) {
    PatternVerdict& verdict = verdicts.emplace_back(check_pattern(bytes, {}));
    verdict.faults.throw_if_any(bytes->name());
    verdict.file = name;
    verdict.id = static_cast<int>(verdicts.size());
    entries.push_back(
        {verdict.id,
         name_in_file_name(name),
         {{join_path(card::kPatternFolder, name), bytes->size(), content_hash_of(*bytes)}},
         {{"frames", verdict.info.frame_count}, {"levels", verdict.info.level_count}}});
  }
  warn_about_numbers_and_kinds(verdicts, true);
  for (const PatternVerdict& verdict : verdicts) {
    for (const std::string& warning : verdict.warnings) {
      diagnostics.warning({}, fmt::format("{}: {}", verdict.file, warning));
    }
  }
  return entries;
}

fat32::ImageFile image_file_of(std::string path, const SharedBytes& bytes) {
  return {std::move(path), bytes->size(), [bytes] { return bytes; }};
}

/// A card that is just as `build` left it keeps its further files and its manifest, which knows how
/// the patterns were made. Nothing for any other input.
std::vector<fat32::ImageFile> files_as_built(const CardOptions& options,
                                             const std::vector<ManifestEntry>& entries) {
  if (options.paths.size() != 1 || !is_card(options.paths[0])) return {};
  const auto card = std::make_shared<const Card>(options.paths[0]);
  const std::vector<ManifestEntry> recorded = recorded_entries(card->files());
  const auto is_same_pattern = [](const ManifestEntry& a, const ManifestEntry& b) {
    return a.files[0].path == b.files[0].path && a.files[0].hash == b.files[0].hash;
  };
  if (!std::ranges::equal(recorded, entries, is_same_pattern)) return {};

  std::vector<fat32::ImageFile> files;
  for (const ManifestEntry& entry : recorded) {
    for (const CardFile& file : entry.files) {
      if (&file != entry.files.data() && !tree_holds(card->files(), file)) return {};
      files.push_back(
          {file.path, file.size, [card, path = file.path] { return card->files().open(path); }});
    }
  }
  const std::string manifest(kJsonManifestName);
  files.push_back(image_file_of(manifest, card->files().open(manifest)));
  return files;
}

}  // namespace

MadeCard make_card_image(const CardOptions& options, Diagnostics& diagnostics) {
  check_image_path(options.image);
  const uint32_t time_s = build_time_s();
  std::vector<Gathered> patterns = gather(options, diagnostics);
  number_and_sort(patterns);
  check_names(patterns);
  const std::vector<ManifestEntry> entries = check_and_describe(patterns, diagnostics);

  std::vector<fat32::ImageFile> files = files_as_built(options, entries);
  const auto in_memory = [](const NamedBytes& file) {
    return image_file_of(file.name, bytes_in_memory(file.name, file.bytes));
  };
  if (files.empty()) {
    for (size_t i = 0; i < patterns.size(); ++i) {
      files.push_back(image_file_of(entries[i].files[0].path, patterns[i].bytes));
    }
    files.push_back(in_memory(json_manifest(entries, nullptr, time_s)));
  }
  // The JSON manifest comes last, as it does in the image of a build.
  for (const NamedBytes& manifest : lab_manifests(entries, time_s)) {
    files.insert(files.end() - 1, in_memory(manifest));
  }

  const fat32::ImageWriter image(std::move(files), options.image_bytes, time_s);
  if (!holds_image(options.image, image)) stage_image(options.image, image)->commit();

  MadeCard made{.image_bytes = image.geometry().image_bytes};
  for (const Gathered& pattern : patterns) made.file_names.push_back(pattern.file_name);
  return made;
}

}  // namespace patc
