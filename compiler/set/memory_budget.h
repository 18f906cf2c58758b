// Layers keep tables and still pictures until the build ends, and a few lines of `for_each` can
// ask for any number of them. So their memory is estimated from the YAML, before any is made.
#pragma once

#include <map>
#include <string>

#include "compiler/keys/key.h"
#include "generators/geometry/display.h"

namespace patc {

inline constexpr int kMaxSetMemoryMib = 1024;

class MemoryBudget {
 public:
  MemoryBudget(const Display& display, const ReadContext& reading);

  /// Takes an expanded pattern, with its defaults. Throws InputError at the place where the
  /// patterns so far pass the limit. Faulty values count as nothing, and are left to their readers.
  void add_pattern(const Node& pattern) { add(pattern, "", 0); }

 private:
  /// `pose_count` is in how many poses other than its own the layers around it may paint the node.
  void add(const Node& node, std::string_view key, int pose_count);
  double bytes_of_entry(const Node::Entry& entry, std::string_view map_key, int pose_count);
  double bytes_of_sprite(const NodePtr& sprite) const;
  double bytes_of_picture_paths(const NodePtr& images);
  double count_rows(const NodePtr& csv);

  const Display& display_;
  const ReadContext& reading_;
  std::map<std::string, double> row_counts_;
  std::map<std::string, double> picture_path_bytes_;
  double total_bytes_ = 0;
};

}  // namespace patc
