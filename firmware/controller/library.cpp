#include "firmware/controller/library.h"

#include <algorithm>

namespace patc::controller {
namespace {

Message hex_digits_of(uint32_t value) {
  Message digits;
  for (int shift = 28; shift >= 0; shift -= 4) digits.u8("0123456789ABCDEF"[value >> shift & 0xF]);
  return digits;
}

/// The end of the text manifest's head.
Message count_and_set_id_lines(uint16_t count, card::SetId set_id) {
  Message lines;
  lines.text("Pattern Count: ").decimal(count);
  lines.text("\r\nPattern Set ID: ").bytes(hex_digits_of(set_id.value()).view());
  return lines.text("\r\n\r\nMapping:\r\n");
}

/// Goes once through a file of the card. One that cannot be read counts as empty.
class FileCursor {
 public:
  FileCursor(Card& card, const CardPath& path)
      : card_(card), size_(card.open(Slot::kBrief, path).value_or(0)) {}
  ~FileCursor() { card_.close(Slot::kBrief); }
  FileCursor(const FileCursor&) = delete;
  FileCursor& operator=(const FileCursor&) = delete;

  uint32_t remaining() const { return size_ - offset_; }

  /// These two move past `text`, if it comes next, or soon.
  bool take(std::string_view text) { return pass(text, text.size()); }
  bool skip_past(std::string_view text) { return pass(text, kWindowSize); }

 private:
  static constexpr size_t kWindowSize = 256;

  bool pass(std::string_view text, size_t reach) {
    std::array<uint8_t, kWindowSize> window;
    const size_t count = std::min({reach, window.size(), size_t{remaining()}});
    if (count == 0 || !card_.read(Slot::kBrief, offset_, window.data(), count)) return false;
    const size_t start = ByteView{window.data(), count}.text().find(text);
    if (start == std::string_view::npos) return false;
    offset_ += start + text.size();
    return true;
  }

  Card& card_;
  uint32_t size_;
  uint32_t offset_ = 0;
};

}  // namespace

void Library::scan() {
  count_ = 0;
  has_card_ = card_.mount();
  if (!has_card_) return;
  card_.remove(kPartialUploadPath);
  card_.list_patterns(*this);
  if (is_binary_manifest_current() && is_text_manifest_current()) return;
  write_manifests();  // A card that cannot be written still plays.
}

void Library::visit(std::string_view name) {
  if (card::is_listed(name) && count_ < entries_.size()) insert({FileName(name), FileName(name)});
}

CardPath Library::path_of(uint16_t id) const {
  return id == g6::kPendingUploadId ? kPendingUploadPath
                                    : pattern_path(entries_[id - 1].name.view());
}

uint16_t Library::insert(const Entry& entry) {
  uint16_t index = count_++;
  for (; index > 0 && entry.name.view() < entries_[index - 1].name.view(); --index) {
    entries_[index] = entries_[index - 1];
  }
  entries_[index] = entry;
  return index + 1;
}

void Library::erase(uint16_t id) {
  if (id == g6::kPendingUploadId) return;
  std::copy(entries_.begin() + id, entries_.begin() + count_, entries_.begin() + id - 1);
  --count_;
}

bool Library::is_taken(std::string_view name) {
  // FAT ignores letter case, but a folder that stands in for a card may not.
  const auto matches = [&](const Entry& entry) {
    return equals_ignoring_case(entry.name.view(), name);
  };
  return std::any_of(entries_.begin(), entries_.begin() + count_, matches) ||
         card_.exists(pattern_path(name));
}

std::optional<uint16_t> Library::rename(uint16_t id, std::string_view name) {
  if (path_of(id).name == name) return id;
  FileName free_name(name);
  for (int number = 1; is_taken(free_name.view()); ++number) {
    if (number > kMaxClashNumber) return std::nullopt;
    free_name = with_clash_prefix(name, number);
  }
  if (!card_.rename(path_of(id), pattern_path(free_name.view()))) return std::nullopt;
  const Entry entry{free_name, has(id) ? entries_[id - 1].first_name : free_name};
  erase(id);
  return insert(entry);
}

bool Library::remove(uint16_t id) {
  if (!card_.remove(path_of(id))) return false;
  erase(id);
  return true;
}

bool Library::format() {
  if (!card_.format()) {
    scan();  // To find what is left.
    return false;
  }
  has_card_ = true;
  count_ = 0;
  return true;
}

card::SetId Library::set_id() const {
  card::SetId id;
  for (size_t i = 0; i < count_; ++i) id.add(entries_[i].name.view());
  return id;
}

bool Library::is_binary_manifest_current() {
  FileCursor file(card_, kBinaryManifestPath);
  return file.take(Message().u16(count_).view().text()) && file.remaining() == sizeof(uint32_t);
}

bool Library::is_text_manifest_current() {
  FileCursor file(card_, kTextManifestPath);
  bool is_current = file.skip_past(count_and_set_id_lines(count_, set_id()).view().text());
  for (size_t i = 0; is_current && i < count_; ++i) {
    is_current = file.take(entries_[i].name.view()) && file.take(" <- ") && file.skip_past("\r\n");
  }
  return is_current && file.remaining() == 0;
}

Status Library::write_manifests() {
  return write_binary_manifest() && write_text_manifest() ? Status::kOk
                                                          : Status::kManifestNotWritten;
}

bool Library::write_binary_manifest() {
  const auto bytes = card::binary_manifest(count_, 0);
  const bool is_written = card_.create(Slot::kBrief, kBinaryManifestPath, 0) &&
                          card_.append(Slot::kBrief, {bytes.data(), bytes.size()});
  return card_.close(Slot::kBrief) && is_written;
}

bool Library::write_text_manifest() {
  Message head;
  head.text("Timestamp: 0\r\n").bytes(count_and_set_id_lines(count_, set_id()).view());

  bool is_written =
      card_.create(Slot::kBrief, kTextManifestPath, 0) && card_.append(Slot::kBrief, head.view());
  for (size_t i = 0; is_written && i < count_; ++i) {
    Message line;
    line.text(entries_[i].name.view()).text(" <- ").text(entries_[i].first_name.view());
    is_written = card_.append(Slot::kBrief, line.text("\r\n").view());
  }
  return card_.close(Slot::kBrief) && is_written;
}

}  // namespace patc::controller
