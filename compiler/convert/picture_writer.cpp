#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/build/staging.h"
#include "compiler/convert/writers.h"
#include "compiler/files/paths.h"
#include "compiler/files/picture_list.h"
#include "compiler/text/encoding.h"
#include "formats/core/ascii.h"
#include "formats/images/png_note.h"

namespace patc {
namespace {

std::string exported_name(int frame) { return fmt::format("frame_{:05}.png", frame); }

/// Any other picture would be lost, or would join the sequence.
std::set<std::string> find_earlier_export(const Clip& clip, const std::string& folder) {
  std::set<std::string> names;
  if (!is_folder(folder)) return names;
  for (const std::string& path : clip.paths) {
    if (ends_with_ignoring_case(path, ".png")) refuse_to_overwrite(folder_of(path), folder);
  }
  for (const std::string& name : list_folder(folder)) {
    if (name[0] == '.' || !ends_with_ignoring_case(name, ".png")) continue;
    if (!name.starts_with("frame_") || !read_png_note(*open_file(join_path(folder, name)))) {
      throw Error(
          fmt::format("{} holds pictures that convert did not write, such as {}; name "
                      "another folder",
                      folder, quote(name)));
    }
    names.insert(name);
  }
  return names;
}

/// The top level is full intensity, so importing gives the same levels back.
Picture to_exported_picture(const Canvas& canvas, int level_count) {
  const std::vector<uint16_t> levels = to_levels(canvas, level_count);
  const int stored_count = canvas.channel_count();
  const int64_t top_level = level_count - 1;
  Picture picture{{canvas.width_px(), canvas.height_px()},
                  std::min(stored_count, 3),
                  level_count > 256 ? UINT16_MAX : UINT8_MAX};
  for (size_t i = 0; i < levels.size(); i += stored_count) {
    const int white = stored_count == 4 ? levels[i + 3] : 0;
    for (int channel = 0; channel < picture.channel_count; ++channel) {
      const int64_t level = std::min<int64_t>(levels[i + channel] + white, top_level);
      picture.samples.push_back((level * picture.max_sample + top_level / 2) / top_level);
    }
  }
  return picture;
}

}  // namespace

void write_pictures(const Clip& clip, const std::string& folder, Diagnostics& diagnostics) {
  std::set<std::string> earlier_names = find_earlier_export(clip, folder);
  if (clip.channel_count == 4) {
    diagnostics.warning({},
                        "PNG has no white channel, so it is added to the colours; .npy keeps it");
  }
  const Staging staging(folder);
  CardChanges changes;
  Canvas canvas(clip.size.width_px, clip.size.height_px, clip.channel_count);
  for (int frame = 0; frame < clip.frame_count; ++frame) {
    const PanelSettings settings = clip.draw(frame, canvas);
    const Picture picture = to_exported_picture(canvas, clip.level_count);
    Bytes png = encode_png(picture);
    add_png_note(png,
                 encode_frame_note({clip.grid, clip.level_count, picture.channel_count, settings}));
    const std::string& name = changes.written.emplace_back(exported_name(frame));
    staging.create(name).write(png);
    earlier_names.erase(name);
  }
  changes.removed.assign(earlier_names.begin(), earlier_names.end());
  clip.inputs.check_unchanged();
  const std::string marker(kUnfinishedExportName);
  staging.create(marker).finish();
  staging.move_files({.written = {marker}});
  staging.move_files(changes);
  staging.move_files({.removed = {marker}});
}

}  // namespace patc
