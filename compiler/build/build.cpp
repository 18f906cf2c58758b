#include "compiler/build/build.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/build/build_image.h"
#include "compiler/build/compile.h"
#include "compiler/build/depfile.h"
#include "compiler/card/image_file.h"
#include "compiler/files/content_hash.h"
#include "compiler/files/input_watch.h"
#include "compiler/files/paths.h"
#include "compiler/text/encoding.h"
#include "formats/core/card_rules.h"

namespace patc {
namespace {

std::vector<int> select_ids(const StimulusSet& set, const std::vector<std::string>& only) {
  Words names;
  std::vector<int> ids;
  for (const Pattern& pattern : set.patterns) {
    names.push_back(pattern.name);
    if (only.empty() || std::ranges::count(only, pattern.name) > 0) {
      ids.push_back(static_cast<int>(names.size()));
    }
  }
  for (const std::string& name : only) {
    if (std::ranges::count(names, name) == 0) {
      throw Error(fmt::format("the set has no pattern {}; {}", quote(name), suggest(name, names)));
    }
  }
  return ids;
}

std::vector<CardFile> files_of(const std::vector<ManifestEntry>& entries) {
  std::vector<CardFile> files;
  for (const ManifestEntry& entry : entries) {
    files.insert(files.end(), entry.files.begin(), entry.files.end());
  }
  return files;
}

/// After --only, the card keeps what earlier builds made of the patterns that were not named.
void keep_other_patterns(const std::vector<ManifestEntry>& earlier, const BuildOptions& options,
                         std::vector<ManifestEntry>& entries) {
  for (const ManifestEntry& old : earlier) {
    const bool is_listed = std::ranges::any_of(
        entries, [&](const ManifestEntry& entry) { return entry.name == old.name; });
    if (!is_listed && holds_file(options.folder, old.files.front())) entries.push_back(old);
  }
  std::ranges::sort(entries, {}, [](const ManifestEntry& entry) { return entry.files[0].path; });
}

void warn_if_ids_shift(const std::vector<ManifestEntry>& entries, Diagnostics& diagnostics) {
  for (size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].id == static_cast<int>(i + 1)) continue;
    diagnostics.warning({}, fmt::format("the card does not hold the whole set, so the controller "
                                        "would give {} id {}, not {}; build without --only first",
                                        quote(entries[i].name), i + 1, entries[i].id));
    return;
  }
}

std::vector<NamedBytes> make_manifests(const StimulusSet& set,
                                       const std::vector<ManifestEntry>& entries, uint32_t time_s) {
  const Display& display = set.target->display();
  Json description = set.target->describe();
  description.update({{"width_px", display.width_px},
                      {"height_px", display.height_px},
                      {"front", rounded_for_manifest(to_deg(display.front_rad))}});
  std::vector<NamedBytes> manifests = lab_manifests(entries, time_s);
  manifests.push_back(json_manifest(entries, description, time_s));
  return manifests;
}

std::vector<CardFile> stage_manifests(const std::vector<NamedBytes>& manifests,
                                      const Staging* staging) {
  std::vector<CardFile> files;
  for (const auto& [name, bytes] : manifests) {
    files.push_back({name, bytes.size(), content_hash_of(bytes)});
    if (staging == nullptr) continue;
    NewFile file = staging->create(name);
    file.write(bytes);
    file.finish();
  }
  return files;
}

bool is_named_like_card_file(const std::string& path) {
  const std::string name = file_name_of(path);
  return name == kJsonManifestName || name == card::kTextManifestName ||
         name == card::kBinaryManifestName ||
         ends_with_ignoring_case(name, card::kPatternExtension);
}

void check_further_outputs(const BuildOptions& options, const std::set<std::string>& inputs) {
  if (!options.image.empty()) check_image_path(options.image);
  if (!options.image.empty() && options.image == options.depfile) {
    throw Error("the image and the depfile need different names");
  }
  for (const std::string& output : {options.image, options.depfile}) {
    const auto is_output = [&](const std::string& input) { return is_same_file(input, output); };
    if (is_file(output) && std::ranges::any_of(inputs, is_output)) {
      throw Error(output + " is an input of this build, and would be lost; choose another name");
    }
    if (is_named_like_card_file(output)) {
      throw Error(output + " has the name of a card's own file; choose another");
    }
  }
}

/// Everything is written in full before anything takes the place of what was there.
void commit_outputs(const BuildOptions& options, const BuildReport& report, const Staging& staging,
                    const std::vector<ManifestEntry>& owned, AtomicFile* image) {
  const std::string target =
      options.image.empty() ? join_path(options.folder, kJsonManifestName) : options.image;
  std::optional<AtomicFile> depfile;
  if (!options.depfile.empty()) {
    make_folder(folder_of(options.depfile));
    depfile.emplace(options.depfile).write(as_bytes(depfile_text(target, report.inputs)));
  }
  staging.commit(report.changes, owned);
  if (image != nullptr) image->commit();
  if (depfile) {
    depfile->commit();
    mark_as_up_to_date(target, report.inputs);
  }
}

BuildReport build_set(const StimulusSet& set, const BuildOptions& options,
                      Diagnostics& diagnostics) {
  const InputWatch inputs(std::vector(set.inputs.begin(), set.inputs.end()));
  const uint32_t time_s = build_time_s();
  const std::vector<int> ids = select_ids(set, options.only);
  check_further_outputs(options, set.inputs);
  std::unique_ptr<Staging> staging;
  if (!options.is_dry_run) staging = std::make_unique<Staging>(options.folder);
  std::vector<ManifestEntry> owned = read_earlier_entries(options.folder);

  BuildReport report{.entries = compile_patterns(set, ids, staging.get(), options, diagnostics),
                     .inputs = set.inputs};
  std::vector<CardFile> wanted = files_of(report.entries);
  std::vector<CardFile> replaceable = files_of(owned);
  if (!options.only.empty()) {
    keep_other_patterns(owned, options, report.entries);
    warn_if_ids_shift(report.entries, diagnostics);
    for (const CardFile& kept : files_of(report.entries)) {
      std::erase_if(replaceable, [&](const CardFile& file) {
        return file.path == kept.path &&
               std::ranges::count(wanted, kept.path, &CardFile::path) == 0;
      });
    }
  }
  std::vector<CardFile> whole_card = files_of(report.entries);
  for (const CardFile& manifest :
       stage_manifests(make_manifests(set, report.entries, time_s), staging.get())) {
    wanted.push_back(manifest);
    whole_card.push_back(manifest);
  }

  report.changes = plan_card_changes(options.folder, wanted, replaceable, set.inputs);
  warn_about_stray_patterns(options.folder, report.entries, report.changes, diagnostics);
  if (options.fails_on_warnings && diagnostics.warning_count() > 0) {
    throw Error("--strict makes warnings fail; nothing was written");
  }
  PlannedImage image;
  if (!options.image.empty()) image = plan_image(options, whole_card, staging.get(), time_s);
  report.is_image_changed = image.is_stale;
  inputs.check_unchanged();
  owned.insert(owned.end(), report.entries.begin(), report.entries.end());
  if (staging) commit_outputs(options, report, *staging, owned, image.staged.get());
  return report;
}

}  // namespace

std::optional<BuildReport> build_card_folder(const BuildOptions& options,
                                             Diagnostics& diagnostics) {
  std::optional<BuildReport> report;
  if (const auto set = read_stimulus_set(options.set_path, diagnostics)) {
    diagnostics.attempt({}, [&] { report = build_set(*set, options, diagnostics); });
  }
  return report;
}

}  // namespace patc
