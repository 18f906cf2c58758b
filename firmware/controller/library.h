// The patterns on the card, their ids and the manifests that list them.
#pragma once

#include "firmware/controller/answer.h"
#include "firmware/controller/card.h"
#include "firmware/controller/file_name.h"

namespace patc::controller {

/// Ids count from 1 in order of name, so any change may renumber: remember a pattern by its name.
class Library final : private NameVisitor {
 public:
  explicit Library(Card& card) : card_(card) {}

  /// Mounts and lists the card. Its manifests are rewritten unless they list just those patterns.
  void scan();

  bool has_card() const { return has_card_; }
  uint16_t count() const { return count_; }
  bool has(uint16_t id) const { return id >= 1 && id <= count_; }
  /// Where the file of `id` is. Also takes g6::kPendingUploadId. Valid until the next change.
  CardPath path_of(uint16_t id) const;

  /// Gives the new id of the file, under a prefix if `name` is taken; nothing if it stayed as it
  /// was. `name` is valid, and the library has room if `id` is the pending upload.
  std::optional<uint16_t> rename(uint16_t id, std::string_view name);
  bool remove(uint16_t id);
  bool format();

  /// Call this after any of the three above.
  Status write_manifests();

 private:
  struct Entry {
    FileName name;
    FileName first_name;  ///< At boot, or when it was uploaded.
  };

  void visit(std::string_view name) override;
  uint16_t insert(const Entry& entry);
  void erase(uint16_t id);
  bool is_taken(std::string_view name);
  card::SetId set_id() const;
  bool is_binary_manifest_current();
  bool is_text_manifest_current();
  bool write_binary_manifest();
  bool write_text_manifest();

  Card& card_;
  bool has_card_ = false;
  uint16_t count_ = 0;
  std::array<Entry, card::kMaxPatternCount> entries_;
};

}  // namespace patc::controller
