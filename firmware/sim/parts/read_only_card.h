// The controller's card on a PC: a folder or an image that it may only read.
#pragma once

#include <array>
#include <memory>
#include <string>

#include "firmware/controller/card.h"
#include "formats/io/file_tree.h"

namespace patc::sim {

using controller::CardPath;
using controller::Slot;

class ReadOnlyCard : public controller::Card {
 public:
  /// An empty `pattern_folder` has the patterns in the root, unless patterns/ exists.
  explicit ReadOnlyCard(std::shared_ptr<const FileTree> files,
                        std::string_view pattern_folder = card::kPatternFolder)
      : files_(std::move(files)), pattern_folder_(pattern_folder) {}
  virtual ~ReadOnlyCard() = default;

  bool mount() override;
  void list_patterns(controller::NameVisitor& visitor) override;
  bool exists(const CardPath& path) override;
  std::optional<uint32_t> open(Slot slot, const CardPath& path) override;
  bool read(Slot slot, uint32_t offset, uint8_t* out, size_t size) override;
  bool close(Slot slot) override;

  bool create(Slot, const CardPath&, uint32_t) override { return false; }
  bool append(Slot, ByteView) override { return false; }
  bool rename(const CardPath&, const CardPath&) override { return false; }
  bool remove(const CardPath&) override { return false; }
  bool format() override { return false; }

 protected:
  /// Turns an exception into false, since the controller knows none.
  template <typename Action>
  static bool succeeds(const Action& action) {
    try {
      action();
      return true;
    } catch (const std::exception&) {
      return false;
    }
  }

  /// From the root, with the pattern folder as it is spelt there.
  std::string path_in_tree(const CardPath& path) const;

 private:
  std::shared_ptr<const FileTree> files_;
  std::string pattern_folder_;
  std::array<SharedBytes, controller::kSlotCount> open_files_;
};

}  // namespace patc::sim
