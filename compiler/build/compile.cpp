#include "compiler/build/compile.h"

#include <fmt/core.h>

#include <utility>

#include "compiler/build/pattern_content.h"
#include "compiler/files/content_hash.h"
#include "compiler/text/encoding.h"

namespace patc {
namespace {

struct PlannedFile {
  size_t entry;
  bool is_pattern_file;
  std::unique_ptr<PatternContent> content;
  CardFile file;
};

class StagingSink final : public ContentSink {
 public:
  StagingSink(std::vector<PlannedFile>& planned, const Staging* staging,
              const BuildOptions& options)
      : planned_(planned), staging_(staging), options_(options) {
    for (const PlannedFile& each : planned) total_bytes_ += each.file.size;
  }

  void begin_file(size_t index) override {
    current_ = &planned_[index];
    hash_ = ContentHash();
    if (staging_ != nullptr) out_.emplace(staging_->create(current_->file.path));
  }

  void write(std::span<const uint8_t> bytes) override {
    hash_.add(bytes);
    if (out_) out_->write(bytes);
    done_bytes_ += bytes.size();
    if (options_.on_progress) options_.on_progress(done_bytes_, total_bytes_);
  }

  void end_file() override {
    current_->file.hash = hash_.text();
    if (!out_) return;
    out_->finish();
    // Each frame was checked on its way out. This checks the header and the length on disk.
    if (current_->is_pattern_file) {
      open_recording(open_file(staging_->staged_path(current_->file.path)));
    }
  }

 private:
  std::vector<PlannedFile>& planned_;
  const Staging* staging_;
  const BuildOptions& options_;
  PlannedFile* current_ = nullptr;
  ContentHash hash_;
  std::optional<NewFile> out_;
  uint64_t done_bytes_ = 0;
  uint64_t total_bytes_ = 0;
};

ManifestEntry describe_pattern(int id, const Pattern& pattern) {
  Json details = {{"frames", pattern.footage.frame_count}, {"levels", pattern.footage.level_count}};
  if (pattern.footage.rate_hz) details["rate"] = *pattern.footage.rate_hz;
  details["parameters"] = pattern.parameters;
  return {id, pattern.name, {}, std::move(details)};
}

}  // namespace

std::vector<ManifestEntry> compile_patterns(const StimulusSet& set, const std::vector<int>& ids,
                                            const Staging* staging, const BuildOptions& options,
                                            Diagnostics& diagnostics) {
  std::vector<ManifestEntry> entries;
  std::vector<PlannedFile> planned;
  std::vector<const FileContent*> contents;
  for (const int id : ids) {
    const Pattern& pattern = set.patterns[id - 1];
    bool is_pattern_file = true;
    Footage footage = pattern.footage;
    footage.name = pattern.name;
    for (const Output& output : set.target->outputs(footage)) {
      auto content = std::make_unique<PatternContent>(
          pattern, *set.target, output.encoder,
          is_pattern_file ? pattern.unchanged_file.get() : nullptr);
      CardFile file{fmt::format("{}/{:03}_{}{}", output.folder, id, pattern.name, output.extension),
                    content->header().size() + content->frame_count() * content->frame_size()};
      contents.push_back(content.get());
      planned.push_back({entries.size(), std::exchange(is_pattern_file, false), std::move(content),
                         std::move(file)});
    }
    entries.push_back(describe_pattern(id, pattern));
  }

  StagingSink sink(planned, staging, options);
  run_pipeline(contents, options.thread_count, sink);

  for (const PlannedFile& each : planned) {
    entries[each.entry].files.push_back(each.file);
    const Pattern& pattern = set.patterns[ids[each.entry] - 1];
    if (each.is_pattern_file && !each.content->has_lit_frame()) {
      pattern.warnings.warn(diagnostics, Concern::kDark, pattern.location,
                            fmt::format("every frame of {} is all dark; check its levels and mask",
                                        quote(pattern.name)));
    }
  }
  return entries;
}

}  // namespace patc
