#include "firmware/controller/archive.h"

#include <algorithm>

#include "formats/core/checksums.h"

namespace patc::controller {
namespace {

// The records of PKWARE's APPNOTE.TXT, section 4.3.
constexpr uint32_t kEntryHeadSignature = 0x04034B50;
constexpr uint32_t kDescriptorSignature = 0x08074B50;
constexpr uint32_t kDirectorySignature = 0x02014B50;
constexpr uint32_t kEndSignature = 0x06054B50;
constexpr uint16_t kZipVersion = 20;
constexpr uint16_t kHasDescriptorFlag = 1 << 3;
constexpr uint16_t kUtf8NameFlag = 1 << 11;
constexpr uint16_t kStoredMethod = 0;
constexpr uint16_t kFirstDayOf1980 = 0x0021;

Message zip_name(const CardPath& path) {
  Message name;
  if (!path.folder.empty()) name.text(path.folder).text("/");
  return name.text(path.name);
}

/// What an entry's head and its directory record have in common.
Message entry_fields(const Message& name, uint32_t size, uint32_t crc) {
  const bool is_ascii = std::all_of(name.begin(), name.end(), [](uint8_t c) { return c < 0x80; });
  Message fields;
  fields.u16(kZipVersion).u16(kHasDescriptorFlag | (is_ascii ? 0 : kUtf8NameFlag));
  fields.u16(kStoredMethod).u16(0).u16(kFirstDayOf1980);
  return fields.u32(crc).u32(size).u32(size).u16(name.size()).u16(0);
}

Message entry_head(const CardPath& path) {
  const Message name = zip_name(path);
  return Message()
      .u32(kEntryHeadSignature)
      .bytes(entry_fields(name, 0, 0).view())
      .bytes(name.view());
}

Message descriptor(uint32_t size, uint32_t crc) {
  return Message().u32(kDescriptorSignature).u32(crc).u32(size).u32(size);
}

Message directory_record(const CardPath& path, uint32_t size, uint32_t crc, uint32_t offset) {
  const Message name = zip_name(path);
  Message record;
  record.u32(kDirectorySignature).u16(kZipVersion).bytes(entry_fields(name, size, crc).view());
  record.u16(0).u16(0).u16(0).u32(0);  // No comment, the first disk, no attributes.
  return record.u32(offset).bytes(name.view());
}

Message end_record(uint16_t count, uint32_t directory_size, uint32_t directory_offset) {
  Message record;
  record.u32(kEndSignature).u16(0).u16(0).u16(count).u16(count);
  return record.u32(directory_size).u32(directory_offset).u16(0);
}

uint64_t stored_entry_size(const CardPath& path, uint32_t size) {
  return uint64_t{size} + entry_head(path).size() + descriptor(0, 0).size();
}

}  // namespace

CardPath Archive::path_of(size_t index) const {
  return index < manifest_count_ ? manifests_[index]
                                 : library_.path_of(index - manifest_count_ + 1);
}

Answer Archive::start() {
  manifest_count_ = 0;
  for (const CardPath& path : {kBinaryManifestPath, kTextManifestPath}) {
    if (card_.exists(path)) manifests_[manifest_count_++] = path;
  }
  uint64_t total_size = end_record(0, 0, 0).size();
  for (size_t index = 0; index < entry_count(); ++index) {
    const CardPath path = path_of(index);
    const std::optional<uint32_t> size = card_.open(Slot::kArchive, path);
    card_.close(Slot::kArchive);
    if (!size) return outcome(Status::kUnreadableFile);
    entries_[index] = {*size, 0};
    total_size += stored_entry_size(path, *size) + directory_record(path, 0, 0, 0).size();
  }
  if (total_size > UINT32_MAX) return refusal("an archive must be smaller than 4 GiB");
  stage_ = entry_count() > 0 ? Stage::kEntryHead : Stage::kDirectory;
  index_ = 0;
  offset_ = 0;
  directory_size_ = 0;
  return {Status::kOk, Message().u64(total_size), this};
}

size_t Archive::produce(uint8_t* out, size_t capacity) {
  if (stage_ == Stage::kEntryData && offset_ < entries_[index_].size) {
    return read_entry_data(out, capacity);
  }
  const Message record = next_record();
  std::copy(record.begin(), record.end(), out);
  return record.size();
}

size_t Archive::read_entry_data(uint8_t* out, size_t capacity) {
  Entry& entry = entries_[index_];
  const size_t count = std::min<size_t>(capacity, entry.size - offset_);
  if (!card_.read(Slot::kArchive, offset_, out, count)) return 0;
  entry.crc = crc32(out, count, entry.crc);
  offset_ += count;
  return count;
}

Message Archive::begin_entry() {
  if (card_.open(Slot::kArchive, path_of(index_)) != entries_[index_].size) return Message();
  stage_ = Stage::kEntryData;
  return entry_head(path_of(index_));
}

Message Archive::next_record() {
  if (stage_ == Stage::kEntryHead) return begin_entry();
  if (stage_ == Stage::kEntryData) {
    card_.close(Slot::kArchive);
    const Entry& entry = entries_[index_];
    offset_ = 0;
    index_ = (index_ + 1) % entry_count();
    stage_ = index_ == 0 ? Stage::kDirectory : Stage::kEntryHead;
    return descriptor(entry.size, entry.crc);
  }
  if (stage_ != Stage::kDirectory) return Message();
  if (index_ == entry_count()) {
    stage_ = Stage::kSent;
    return end_record(entry_count(), directory_size_, offset_);
  }
  const CardPath path = path_of(index_);
  const Entry& entry = entries_[index_++];
  const Message record = directory_record(path, entry.size, entry.crc, offset_);
  offset_ += stored_entry_size(path, entry.size);
  directory_size_ += record.size();
  return record;
}

void Archive::end() {
  card_.close(Slot::kArchive);
  stage_ = Stage::kIdle;
}

}  // namespace patc::controller
