// The controller's card on a PC: a folder that it may write to.
#pragma once

#include "compiler/files/output_file.h"
#include "firmware/sim/parts/read_only_card.h"

namespace patc::sim {

class FolderCard : public ReadOnlyCard {
 public:
  explicit FolderCard(const std::string& root) : ReadOnlyCard(open_folder(root)), root_(root) {}

  bool exists(const CardPath& path) override;
  /// Replaces a link at `path`, and never writes through it.
  bool create(Slot slot, const CardPath& path, uint32_t size) override;
  bool append(Slot slot, ByteView bytes) override;
  bool close(Slot slot) override;
  bool rename(const CardPath& from, const CardPath& to) override;
  bool remove(const CardPath& path) override;
  /// Deletes the files of the pattern folder, the manifests and the panel firmware. The folder may
  /// be somebody's project, so the rest stays.
  bool format() override;

 private:
  std::string path_on_disk(const CardPath& path) const;

  std::string root_;
  std::array<std::optional<NewFile>, controller::kSlotCount> new_files_;
};

/// A card folder is writable; an image, or a bare folder of patterns, is not. Throws Error.
std::unique_ptr<ReadOnlyCard> open_card(const std::string& path);

}  // namespace patc::sim
