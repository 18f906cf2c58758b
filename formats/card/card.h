// A card folder or card image, seen as a controller sees it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/io/file_tree.h"

namespace patc {

/// Read-only, and listed once, when it is opened. May be read from several threads at once.
class Card {
 public:
  struct Pattern {
    int id = 0;             ///< From 1.
    std::string file_name;  ///< "001_bar.pat"
    uint64_t size = 0;
  };

  struct PassedOver {
    std::string path;  ///< From the root of the card.
    std::string reason;
    /// It looks like a pattern, so somebody probably expects it to play.
    bool is_surprising = false;
  };

  /// `path` is a folder that holds patterns/, a folder of patterns, or an image, which may be
  /// gzipped. Throws DataError if it is damaged, and Error if it is unreadable or of another kind.
  explicit Card(std::string path);

  const std::string& path() const { return path_; }
  bool is_image() const { return is_image_; }

  /// In id order; there may be none.
  const std::vector<Pattern>& patterns() const { return patterns_; }
  const std::vector<PassedOver>& passed_over() const { return passed_over_; }
  /// How many of those are passed over only because a controller is full.
  int surplus_count() const { return surplus_count_; }

  /// The bytes outlive the card. Throws DataError if an image has lost track of them.
  SharedBytes open(const Pattern& pattern) const;
  /// From the root of the card: "patterns/001_bar.pat".
  std::string path_of(const Pattern& pattern) const;

  /// Everything on the card, such as the manifests.
  const FileTree& files() const { return *files_; }

 private:
  void list_patterns();

  std::string path_;
  bool is_image_ = false;
  std::shared_ptr<const FileTree> files_;
  std::string pattern_folder_;  ///< As it is spelt; empty for a bare folder of patterns.
  std::vector<Pattern> patterns_;
  std::vector<PassedOver> passed_over_;
  int surplus_count_ = 0;
};

/// True for a disk image, and for a folder that holds patterns/ or patterns. False for a single
/// pattern, a folder of pictures, or nothing at all.
bool is_card(const std::string& path);

/// The ending of those among the files that get ids: ".pat", unless they are all panel streams.
std::string numbered_extension(const std::vector<std::string>& file_names);

/// "007_bar.pat" gives 7, and "bar.pat" nothing.
std::optional<int> number_in_file_name(std::string_view file_name);

/// What protocols call a pattern: "007_bar.pat" and "bar.pat" both give "bar".
std::string name_in_file_name(std::string_view file_name);

}  // namespace patc
