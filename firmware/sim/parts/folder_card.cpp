#include "firmware/sim/parts/folder_card.h"

#include <unistd.h>

#include <cstdio>

#include "compiler/card/manifests.h"
#include "compiler/files/paths.h"
#include "formats/card/card.h"

namespace patc::sim {

std::string FolderCard::path_on_disk(const CardPath& path) const {
  return join_path(root_, path_in_tree(path));
}

bool FolderCard::exists(const CardPath& path) { return is_taken(path_on_disk(path)); }

bool FolderCard::create(Slot slot, const CardPath& path, uint32_t /*size*/) {
  close(slot);
  remove(path);
  return succeeds([&] {
    make_folder(path_on_disk({path.folder, ""}));
    new_files_[static_cast<size_t>(slot)].emplace(path_on_disk(path), path_on_disk(path));
  });
}

bool FolderCard::append(Slot slot, ByteView bytes) {
  std::optional<NewFile>& file = new_files_[static_cast<size_t>(slot)];
  return file && succeeds([&] { file.value().write({bytes.data, bytes.size}); });
}

bool FolderCard::close(Slot slot) {
  std::optional<NewFile> file = std::exchange(new_files_[static_cast<size_t>(slot)], std::nullopt);
  return ReadOnlyCard::close(slot) && (!file || succeeds([&] { file.value().finish(); }));
}

bool FolderCard::rename(const CardPath& from, const CardPath& to) {
  return exists(from) && succeeds([&] {
           make_folder(path_on_disk({to.folder, ""}));
         }) &&
         std::rename(path_on_disk(from).c_str(), path_on_disk(to).c_str()) == 0;
}

bool FolderCard::remove(const CardPath& path) { return ::unlink(path_on_disk(path).c_str()) == 0; }

bool FolderCard::format() {
  std::vector<std::string> names;
  const std::string folder = path_on_disk(controller::pattern_path(""));
  if (is_folder(folder) && !succeeds([&] { names = list_folder(folder); })) return false;

  std::vector<CardPath> paths = {controller::kBinaryManifestPath,
                                 controller::kTextManifestPath,
                                 {"", kJsonManifestName},
                                 controller::kPanelFirmwarePath};
  for (const std::string& name : names) paths.push_back(controller::pattern_path(name));
  bool is_empty = true;
  for (const CardPath& path : paths) {
    if (exists(path) && !is_folder(path_on_disk(path))) is_empty &= remove(path);
  }
  return is_empty;
}

std::unique_ptr<ReadOnlyCard> open_card(const std::string& path) {
  if (is_folder(path) && !is_card(path)) return std::make_unique<FolderCard>(path);
  const auto card = std::make_shared<const Card>(path);
  const std::shared_ptr<const FileTree> files(card, &card->files());
  if (card->is_image()) return std::make_unique<ReadOnlyCard>(files);
  const bool is_bare = !card->patterns().empty() && card->path_of(card->patterns().front()) ==
                                                        card->patterns().front().file_name;
  if (is_bare) return std::make_unique<ReadOnlyCard>(files, "");
  return std::make_unique<FolderCard>(path);
}

}  // namespace patc::sim
