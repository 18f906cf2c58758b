#include "firmware/sim/parts/read_only_card.h"

namespace patc::sim {

bool ReadOnlyCard::mount() {
  return succeeds([&] {
    for (const FileTree::Entry& entry : files_->list("")) {
      if (entry.kind == FileTree::Entry::Kind::kFolder &&
          equals_ignoring_case(entry.name, card::kPatternFolder)) {
        pattern_folder_ = entry.name;
      }
    }
  });
}

std::string ReadOnlyCard::path_in_tree(const CardPath& path) const {
  std::string joined(path.folder == card::kPatternFolder ? pattern_folder_ : path.folder);
  if (!joined.empty() && !path.name.empty()) joined += '/';
  return joined.append(path.name);
}

void ReadOnlyCard::list_patterns(controller::NameVisitor& visitor) {
  std::vector<FileTree::Entry> entries;
  if (!succeeds([&] { entries = files_->list(pattern_folder_); })) return;
  for (const FileTree::Entry& entry : entries) {
    if (entry.kind == FileTree::Entry::Kind::kFile) visitor.visit(entry.name);
  }
}

bool ReadOnlyCard::exists(const CardPath& path) {
  return succeeds([&] { files_->open(path_in_tree(path)); });
}

std::optional<uint32_t> ReadOnlyCard::open(Slot slot, const CardPath& path) {
  close(slot);
  SharedBytes file;
  if (!succeeds([&] { file = files_->open(path_in_tree(path)); }) || file->size() > UINT32_MAX) {
    return std::nullopt;
  }
  open_files_[static_cast<size_t>(slot)] = file;
  return file->size();
}

bool ReadOnlyCard::read(Slot slot, uint32_t offset, uint8_t* out, size_t size) {
  const SharedBytes& file = open_files_[static_cast<size_t>(slot)];
  return file && uint64_t{offset} + size <= file->size() && succeeds([&] {
           file->read(offset, {out, size});
         });
}

bool ReadOnlyCard::close(Slot slot) {
  open_files_[static_cast<size_t>(slot)].reset();
  return true;
}

}  // namespace patc::sim
