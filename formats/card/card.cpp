#include "formats/card/card.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>

#include "formats/card/gzip.h"
#include "formats/core/card_rules.h"
#include "formats/core/stream_container.h"
#include "formats/fat32/image_reader.h"
#include "formats/io/error.h"
#include "formats/io/join_path.h"
#include "formats/streams/g6_stream_file.h"

namespace patc {
namespace {

using Entry = FileTree::Entry;

constexpr size_t kNumberDigits = 3;
/// The first of these that occurs in a folder is the kind that gets ids.
constexpr std::array<std::string_view, 4> kNumberedExtensions = {
    card::kPatternExtension, stream::kExtension, g6::kStreamExtension, g6::kSpiExtension};

mode_t file_type_of(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 ? status.st_mode & S_IFMT : 0;
}

bool is_pattern_folder(const Entry& entry) {
  return entry.kind == Entry::Kind::kFolder &&
         equals_ignoring_case(entry.name, card::kPatternFolder);
}

bool looks_like_pattern(const std::string& name, std::string_view extension) {
  return !name.starts_with('.') && ends_with_ignoring_case(name, extension);
}

std::string extension_in(const std::vector<Entry>& entries) {
  std::vector<std::string> names(entries.size());
  std::ranges::transform(entries, names.begin(), &Entry::name);
  return numbered_extension(names);
}

/// Nothing if it is listed.
std::optional<std::string> why_passed_over(const Entry& entry, const std::string& extension) {
  if (entry.kind == Entry::Kind::kFolder) return "it is a folder";
  if (entry.kind == Entry::Kind::kOther) return "it is not a plain file";
  if (entry.name.starts_with('.')) return "its name starts with a dot";
  if (!looks_like_pattern(entry.name, extension)) return "its name does not end in " + extension;
  // The limit is a G6 controller's, which plays no streams from its card.
  if (entry.name.size() <= card::kMaxFileNameBytes || extension != card::kPatternExtension) {
    return std::nullopt;
  }
  return fmt::format("its name has {} bytes, and the limit is {}", entry.name.size(),
                     card::kMaxFileNameBytes);
}

}  // namespace

Card::Card(std::string path) : path_(std::move(path)), is_image_(file_type_of(path_) != S_IFDIR) {
  if (is_image_) {
    const SharedBytes file = open_file(path_);
    files_ = fat32::open_image(is_gzip(*file) ? open_gzip(file) : file);
  } else {
    files_ = open_folder(path_);
  }

  const std::vector<Entry> root = files_->list("");
  const auto folder = std::ranges::find_if(root, is_pattern_folder);
  if (folder != root.end()) pattern_folder_ = folder->name;
  if (folder != root.end() || !is_image_) list_patterns();
  if (folder == root.end() && !is_image_) return;
  for (const Entry& entry : root) {
    if (entry.kind == Entry::Kind::kFile && card::is_listed(entry.name)) {
      passed_over_.push_back({entry.name, "it is not in patterns/", true});
    }
  }
}

void Card::list_patterns() {
  const std::vector<Entry> entries = files_->list(pattern_folder_);
  const std::string extension = extension_in(entries);
  for (const Entry& entry : entries) {
    const std::string path = join_path(pattern_folder_, entry.name);
    if (const auto reason = why_passed_over(entry, extension)) {
      passed_over_.push_back({path, *reason, looks_like_pattern(entry.name, extension)});
    } else if (std::ssize(patterns_) == card::kMaxPatternCount) {
      // A controller stops listing when it is full, and only then sorts.
      passed_over_.push_back(
          {path, fmt::format("a controller holds {} patterns", card::kMaxPatternCount), true});
      ++surplus_count_;
    } else {
      patterns_.push_back({0, entry.name, entry.size});
    }
  }
  std::ranges::stable_sort(patterns_, {}, &Pattern::file_name);
  int id = 0;
  for (Pattern& pattern : patterns_) pattern.id = ++id;
}

std::string Card::path_of(const Pattern& pattern) const {
  return join_path(pattern_folder_, pattern.file_name);
}

SharedBytes Card::open(const Pattern& pattern) const { return files_->open(path_of(pattern)); }

bool is_card(const std::string& path) {
  const mode_t type = file_type_of(path);
  if (type == S_IFDIR) {
    const std::vector<Entry> entries = open_folder(path)->list("");
    const std::string extension = extension_in(entries);
    return std::ranges::any_of(entries, [&](const Entry& entry) {
      return is_pattern_folder(entry) || !why_passed_over(entry, extension);
    });
  }
  // G4 patterns have no magic, and could start with any bytes.
  if (type != S_IFREG || ends_with_ignoring_case(path, card::kPatternExtension)) return false;
  if (ends_with_ignoring_case(path, ".img")) return true;
  const SharedBytes file = open_file(path);
  return is_gzip(*file) || fat32::looks_like_image(*file);
}

std::string numbered_extension(const std::vector<std::string>& file_names) {
  for (const std::string_view extension : kNumberedExtensions) {
    for (const std::string& name : file_names) {
      if (looks_like_pattern(name, extension)) return std::string(extension);
    }
  }
  return std::string(card::kPatternExtension);
}

std::optional<int> number_in_file_name(std::string_view file_name) {
  if (file_name.size() <= kNumberDigits || file_name[kNumberDigits] != '_') return std::nullopt;
  int number = 0;
  for (const char digit : file_name.substr(0, kNumberDigits)) {
    if (!is_ascii_digit(digit)) return std::nullopt;
    number = 10 * number + (digit - '0');
  }
  return number;
}

std::string name_in_file_name(std::string_view file_name) {
  if (number_in_file_name(file_name)) file_name.remove_prefix(kNumberDigits + 1);
  return std::string(file_name.substr(0, file_name.rfind('.')));
}

}  // namespace patc
