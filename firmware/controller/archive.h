// The manifests and patterns as one ZIP file of stored entries, made while it is sent.
#pragma once

#include "firmware/controller/download.h"
#include "firmware/controller/library.h"

namespace patc::controller {

/// The library must not change while this is active.
class Archive final : public BulkSource {
 public:
  Archive(Card& card, const Library& library) : card_(card), library_(library) {}

  bool is_active() const { return stage_ != Stage::kIdle; }

  Answer start();
  size_t produce(uint8_t* out, size_t capacity) override;
  void end() override;

 private:
  enum class Stage : uint8_t { kIdle, kEntryHead, kEntryData, kDirectory, kSent };

  struct Entry {
    uint32_t size = 0;
    uint32_t crc = 0;
  };

  static constexpr size_t kMaxManifestCount = 2;

  size_t entry_count() const { return manifest_count_ + library_.count(); }
  CardPath path_of(size_t index) const;
  /// Each of these three gives nothing after a fault.
  Message begin_entry();
  size_t read_entry_data(uint8_t* out, size_t capacity);
  Message next_record();

  Card& card_;
  const Library& library_;
  /// A card that cannot be written may lack them.
  std::array<CardPath, kMaxManifestCount> manifests_;
  size_t manifest_count_ = 0;
  std::array<Entry, kMaxManifestCount + card::kMaxPatternCount> entries_;

  Stage stage_ = Stage::kIdle;
  size_t index_ = 0;
  /// Within the entry's data; in the directory, of the entry within the archive.
  uint32_t offset_ = 0;
  uint32_t directory_size_ = 0;
};

}  // namespace patc::controller
