#include "formats/fat32/directory.h"

#include <algorithm>
#include <array>
#include <bit>
#include <ctime>

#include "formats/core/ascii.h"
#include "formats/core/endian.h"
#include "formats/fat32/names.h"
#include "formats/fat32/structures.h"

namespace patc::fat32 {
namespace {

/// Byte offsets within an entry.
namespace field {
constexpr size_t kAttributes = 11;
constexpr size_t kLetterCase = 12;
constexpr size_t kLongNameChecksum = 13;
constexpr size_t kCreated = 14;
constexpr size_t kAccessedDate = 18;
constexpr size_t kClusterHigh = 20;
constexpr size_t kWritten = 22;
constexpr size_t kClusterLow = 26;
constexpr size_t kSize = 28;
constexpr std::array<uint8_t, 13> kLongNameUnits = {1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30};
}  // namespace field

constexpr uint8_t kIsLabel = 0x08;
constexpr uint8_t kIsFolder = 0x10;
constexpr uint8_t kIsArchive = 0x20;
constexpr uint8_t kIsLongNamePart = 0x0F;
constexpr uint8_t kAttributeBits = 0x3F;
constexpr uint8_t kLowerCaseBase = 0x08;
constexpr uint8_t kLowerCaseExtension = 0x10;
constexpr uint8_t kDeleted = 0xE5;
constexpr uint8_t kStandsForE5 = 0x05;
constexpr uint8_t kLastPart = 0x40;

uint8_t short_name_checksum(std::string_view short_name) {
  uint8_t sum = 0;
  for (const char c : short_name) sum = std::rotr(sum, 1) + static_cast<uint8_t>(c);
  return sum;
}

std::string_view short_name_of(const uint8_t* entry) {
  return {reinterpret_cast<const char*>(entry), kShortNameBytes};
}

std::string decode_short_name(const uint8_t* entry) {
  const auto part = [&](size_t start, size_t length, uint8_t lower_case_flag) {
    std::string text(short_name_of(entry).substr(start, length));
    text.erase(text.find_last_not_of(' ') + 1);
    if ((entry[field::kLetterCase] & lower_case_flag) != 0) {
      std::ranges::transform(text, text.begin(), ascii_lower);
    }
    return text;
  };
  std::string base = part(0, kShortBaseBytes, kLowerCaseBase);
  if (entry[0] == kStandsForE5) base[0] = static_cast<char>(kDeleted);
  const std::string extension = part(kShortBaseBytes, kShortNameBytes, kLowerCaseExtension);
  return extension.empty() ? base : base + "." + extension;
}

/// Gathers the parts of a long name, which are stored last first and numbered down to 1.
class LongName {
 public:
  void add(const uint8_t* entry) {
    const int number = entry[0] & ~kLastPart;
    if ((entry[0] & kLastPart) != 0) {
      *this = {};
      checksum_ = entry[field::kLongNameChecksum];
    } else if (number != number_ - 1 || entry[field::kLongNameChecksum] != checksum_) {
      *this = {};
      return;
    }
    number_ = number;
    std::u16string part;
    for (const uint8_t offset : field::kLongNameUnits) {
      part += static_cast<char16_t>(load_le16(entry + offset));
    }
    units_.insert(0, part);
  }

  std::string name_of(const uint8_t* entry) const {
    const bool is_whole = number_ == 1 && checksum_ == short_name_checksum(short_name_of(entry));
    if (!is_whole || units_[0] == 0) return decode_short_name(entry);
    return from_long_name(units_.substr(0, units_.find(u'\0')));
  }

 private:
  std::u16string units_;
  int number_ = 0;
  uint8_t checksum_ = 0;
};

/// The date in the high half and the time in the low one, in UTC. Dates begin in 1980.
uint32_t to_fat_time(uint32_t unix_time_s) {
  const std::time_t time = unix_time_s;
  std::tm utc{};
  ::gmtime_r(&time, &utc);
  if (utc.tm_year < 80) utc = {.tm_mday = 1, .tm_year = 80};
  return static_cast<uint32_t>(utc.tm_year - 80) << 25 | (utc.tm_mon + 1) << 21 |
         utc.tm_mday << 16 | utc.tm_hour << 11 | utc.tm_min << 5 | utc.tm_sec / 2;
}

uint8_t* add_blank_entry(Bytes& bytes) {
  bytes.resize(bytes.size() + kEntryBytes);
  return &bytes[bytes.size() - kEntryBytes];
}

void add_long_name(std::u16string name, uint8_t checksum, Bytes& bytes) {
  const size_t part_count = divide_up(name.size(), field::kLongNameUnits.size());
  name += u'\0';  // Cut off again where the name fills its last part.
  name.resize(part_count * field::kLongNameUnits.size(), u'\xFFFF');
  for (size_t number = part_count; number > 0; --number) {
    uint8_t* entry = add_blank_entry(bytes);
    entry[0] = number | (number == part_count ? kLastPart : 0);
    entry[field::kAttributes] = kIsLongNamePart;
    entry[field::kLongNameChecksum] = checksum;
    size_t next = (number - 1) * field::kLongNameUnits.size();
    for (const uint8_t offset : field::kLongNameUnits) store_le16(entry + offset, name[next++]);
  }
}

}  // namespace

std::vector<DirectoryEntry> decode_directory(std::span<const uint8_t> bytes) {
  std::vector<DirectoryEntry> entries;
  LongName long_name;
  for (; bytes.size() >= kEntryBytes && bytes[0] != 0; bytes = bytes.subspan(kEntryBytes)) {
    const uint8_t* entry = bytes.data();
    const uint8_t attributes = entry[field::kAttributes] & kAttributeBits;
    if (entry[0] != kDeleted && attributes == kIsLongNamePart) {
      long_name.add(entry);
      continue;
    }
    if (entry[0] != kDeleted && entry[0] != '.' && (attributes & kIsLabel) == 0) {
      entries.push_back({long_name.name_of(entry), (attributes & kIsFolder) != 0,
                         uint32_t{load_le16(entry + field::kClusterHigh)} << 16 |
                             load_le16(entry + field::kClusterLow),
                         load_le32(entry + field::kSize)});
    }
    long_name = {};
  }
  return entries;
}

Bytes encode_directory(const std::vector<DirectoryEntry>& entries, uint32_t own_cluster,
                       uint32_t unix_time_s) {
  Bytes bytes;
  const uint32_t time = to_fat_time(unix_time_s);
  const auto add = [&](std::string_view name, uint8_t attributes, uint32_t cluster, uint32_t size) {
    uint8_t* entry = add_blank_entry(bytes);
    std::ranges::copy(name, entry);
    entry[field::kAttributes] = attributes;
    store_le32(entry + field::kCreated, time);
    store_le16(entry + field::kAccessedDate, time >> 16);
    store_le32(entry + field::kWritten, time);
    store_le16(entry + field::kClusterHigh, cluster >> 16);
    store_le16(entry + field::kClusterLow, cluster);
    store_le32(entry + field::kSize, size);
  };
  if (own_cluster == 0) {
    add(kVolumeLabel, kIsLabel, 0, 0);
  } else {
    add(".          ", kIsFolder, own_cluster, 0);
    add("..         ", kIsFolder, 0, 0);
  }

  std::vector<std::string> names(entries.size());
  std::ranges::transform(entries, names.begin(), &DirectoryEntry::name);
  const std::vector<std::string> short_names = make_short_names(names);
  for (size_t i = 0; i < entries.size(); ++i) {
    const DirectoryEntry& entry = entries[i];
    add_long_name(to_long_name(entry.name), short_name_checksum(short_names[i]), bytes);
    add(short_names[i], entry.is_folder ? kIsFolder : kIsArchive, entry.first_cluster, entry.size);
  }
  return bytes;
}

}  // namespace patc::fat32
