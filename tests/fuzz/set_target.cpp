// The set language: reading a file, then drawing and encoding a few frames.
#include <algorithm>
#include <sstream>

#include "compiler/build/pattern_content.h"
#include "compiler/files/paths.h"
#include "compiler/keys/reference.h"
#include "compiler/set/stimulus_set.h"
#include "formats/core/ascii.h"
#include "tests/fuzz/targets.h"
#include "tests/support/files.h"
#include "tests/support/locations.h"

namespace patc::fuzz {
namespace {

std::string frozen_sets() { return test::source_path("tests/compatibility/sets"); }

/// Holds the files that the seeds name. They are one folder down, so that ".." is inside too.
struct SetScratch : test::TempDir {
  SetScratch() {
    for (const std::string& file : test::list_paths(frozen_sets())) {
      write("sets/" + file_name_of(file), test::read_bytes(file));
    }
  }
};

/// With no escapes, and a slash only after a letter, no path can be absolute or go on from "..".
Bytes confine_paths(Bytes text) {
  char before = 0;
  for (uint8_t& byte : text) {
    const bool follows_letter = ascii_lower(before) >= 'a' && ascii_lower(before) <= 'z';
    if (byte == '\\' || (byte == '/' && !follows_letter)) byte = '_';
    before = static_cast<char>(byte);
  }
  return text;
}

Bytes produce_frames(const PatternContent& content, int first_frame, int frame_count = 1) {
  Bytes frames(frame_count * content.frame_size());
  content.produce(first_frame, frames);
  return frames;
}

void draw_a_few_frames(const Pattern& pattern, const Target& target) {
  require(pattern.footage.frame_count >= 1 && pattern.footage.frame_count <= kMaxFrameCount,
          "a pattern has as many frames as a file can hold");
  const PatternContent content(pattern, target, target.outputs(pattern.footage).at(0).encoder,
                               pattern.unchanged_file.get());
  content.header();
  const Bytes last = produce_frames(content, content.frame_count() - 1);
  if (content.frame_count() > 1) produce_frames(content, 0);
  require(produce_frames(content, content.frame_count() - 1) == last,
          "a frame does not depend on those drawn before it");
}

}  // namespace

bool run_set(const Bytes& input) {
  static const SetScratch scratch;
  Diagnostics diagnostics;
  const std::optional<StimulusSet> set =
      read_stimulus_set(scratch.write("sets/input.yaml", confine_paths(input)), diagnostics);
  require(set.has_value() == (diagnostics.error_count() == 0), "a refusal has a reason");
  if (set) {
    for (const std::string& path : set->inputs) {
      require(path.starts_with(scratch.path()), "only the scratch folder is read");
    }
    for (const Pattern& pattern :
         std::span(set->patterns).first(std::min<size_t>(set->patterns.size(), 2))) {
      diagnostics.attempt(pattern.location, [&] { draw_a_few_frames(pattern, *set->target); });
    }
  }
  require(diagnostics.render().find("fails its own check") == std::string::npos,
          "what is encoded passes its check");
  return diagnostics.error_count() == 0;
}

/// Each pattern of the frozen sets alone. They come last in their files.
Seeds set_seeds() {
  constexpr std::string_view kItem = "\n  - ";
  Seeds seeds;
  for (const std::string& path : test::list_paths(frozen_sets(), ".set.yaml")) {
    const std::string text = test::read_text(path);
    const size_t first = text.find(kItem, text.find("\npatterns:"));
    for (size_t at = first; at != std::string::npos;) {
      const size_t start = std::exchange(at, text.find(kItem, at + 1));
      seeds.push_back(bytes_of(text.substr(0, first) + text.substr(start, at - start)));
    }
  }
  return seeds;
}

std::vector<std::string> set_words() {
  std::set<std::string> words = {
      "1e308", "1e-308", "1e9", "1e-9", "65535", "2147483647",      " px",
      " s",    " rad",   "&a ", "*a",   "<<: ",  "{from: 0, to: 1}"};
  for (const KeyTable* table : tables_within(set_keys())) {
    for (const Key& key : table->keys) {
      words.insert(std::string(key.name) + ": ");
      words.insert(", " + std::string(key.name) + ": 2");
      std::istringstream description(key.type.description);
      for (std::string word; description >> word;) words.insert(word);
    }
  }
  return {words.begin(), words.end()};
}

Seeds compile_seeds(const std::string& yaml) {
  const test::TempDir folder;
  Diagnostics diagnostics;
  const std::optional<StimulusSet> set =
      read_stimulus_set(folder.write("set.yaml", yaml), diagnostics);
  if (!set) throw Error(diagnostics.render());
  Seeds files;
  for (const Pattern& pattern : set->patterns) {
    for (const Output& output : set->target->outputs(pattern.footage)) {
      const PatternContent content(pattern, *set->target, output.encoder, nullptr);
      Bytes& file = files.emplace_back(content.header());
      std::ranges::copy(produce_frames(content, 0, content.frame_count()),
                        std::back_inserter(file));
    }
  }
  return files;
}

}  // namespace patc::fuzz
