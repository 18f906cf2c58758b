// Changes a card folder all at once. New files wait in a hidden folder inside it until commit().
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/build/card_plan.h"
#include "compiler/files/output_file.h"
#include "compiler/files/signal_hold.h"

namespace patc {

/// What earlier builds wrote to a card folder, one that was killed while committing included.
std::vector<ManifestEntry> read_earlier_entries(const std::string& folder);

class Staging {
 public:
  /// Makes the folder if need be, and waits for any other build that is using it. From then on,
  /// Ctrl-C stops the next write, and ends the program once this is destroyed.
  explicit Staging(std::string folder);
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  /// Without a commit, the folder is left as it was found.
  ~Staging();

  /// Paths count from the root of the card.
  NewFile create(const std::string& path) const;
  std::string staged_path(const std::string& path) const;

  /// `owned` lists patc's files from both before and after, for the next build to find if this one
  /// is killed half way.
  void commit(const CardChanges& changes, const std::vector<ManifestEntry>& owned) const;
  /// Applies the changes one by one, for a folder that is not a card.
  void move_files(const CardChanges& changes) const;

 private:
  void lock_folder();
  bool swap_folder(const std::string& subfolder, const CardChanges& changes) const;

  std::string folder_;
  std::string staging_;
  bool made_folder_ = false;
  FileDescriptor lock_;
  std::optional<SignalHold> signals_;
};

}  // namespace patc
