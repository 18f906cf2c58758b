#include "compiler/build/build_image.h"

#include <algorithm>

#include "compiler/card/image_file.h"
#include "compiler/files/paths.h"
#include "compiler/verify/recorded_files.h"
#include "formats/card/card.h"

namespace patc {
namespace {

fat32::ImageWriter make_writer(const BuildOptions& options, const std::vector<CardFile>& files,
                               uint32_t time_s,
                               const std::function<SharedBytes(const std::string&)>& open) {
  std::vector<fat32::ImageFile> listed;
  listed.reserve(files.size());
  for (const CardFile& file : files) {
    listed.push_back({file.path, file.size, [open, path = file.path] { return open(path); }});
  }
  return {std::move(listed), options.image_bytes, time_s};
}

/// A dry run keeps only the hashes of what it compiles. If the image's own files match those, they
/// can stand in for them.
bool is_image_current(const BuildOptions& options, const std::vector<CardFile>& files,
                      uint32_t time_s) {
  std::optional<Card> card;
  const fat32::ImageWriter image = make_writer(
      options, files, time_s, [&](const std::string& path) { return card->files().open(path); });
  try {
    card.emplace(options.image);
  } catch (const Error&) {
    return false;
  }
  const auto is_held = [&](const CardFile& file) { return tree_holds(card->files(), file); };
  return std::ranges::all_of(files, is_held) && holds_image(options.image, image);
}

}  // namespace

PlannedImage plan_image(const BuildOptions& options, const std::vector<CardFile>& files,
                        const Staging* staging, uint32_t time_s) {
  if (staging == nullptr) return {!is_image_current(options, files, time_s)};
  const fat32::ImageWriter image =
      make_writer(options, files, time_s, [&](const std::string& path) {
        const std::string staged = staging->staged_path(path);
        return open_file(is_file(staged) ? staged : join_path(options.folder, path));
      });
  if (holds_image(options.image, image)) return {};
  return {true, stage_image(options.image, image)};
}

}  // namespace patc
