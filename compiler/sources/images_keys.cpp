#include <fmt/core.h>

#include <algorithm>

#include "compiler/files/picture_list.h"
#include "compiler/keys/types.h"
#include "compiler/sources/picture_sequence.h"
#include "compiler/sources/source_kind.h"

namespace patc {
namespace {

std::vector<std::string> find_picture_files(const Fields& fields, const SourceContext& context) {
  const Location& location = fields.location("files");
  const auto entries = type::items_as<std::string>(fields.get<std::vector<Value>>("files"));
  if (entries.empty()) throw InputError(location, "the list of pictures is empty");
  std::vector<std::string> paths;
  bool found_all = true;
  for (const std::string& entry : entries) {
    found_all &= context.reading.diagnostics.attempt(location, [&] {
      const std::vector<std::string> found = list_pictures(entry, context.reading.inputs);
      if (const auto gap = find_numbering_gap(found)) context.warn(Concern::kGap, location, *gap);
      paths.insert(paths.end(), found.begin(), found.end());
    });
    if (paths.size() > kMaxFrameCount) {
      throw InputError(location, fmt::format("too many pictures; the limit is {}", kMaxFrameCount));
    }
  }
  if (!found_all) throw AlreadyReported();
  context.reading.inputs.insert(paths.begin(), paths.end());
  return paths;
}

void check_picture_headers(const PictureSequence& sequence, const Location& location,
                           const SourceContext& context) {
  constexpr int kMaxFaultyPictures = 5;
  const PictureSize display{context.display().width_px, context.display().height_px};
  int faulty_count = 0;
  for (const std::string& path : sequence.paths) {
    const bool suits = context.reading.diagnostics.attempt(location, [&] {
      check_picture_size(path, read_png_size(*open_file(path)), sequence.style.fit, display);
    });
    if (!suits && ++faulty_count == kMaxFaultyPictures) break;
  }
  if (faulty_count > 0) throw AlreadyReported();
}

MadeSource make_images_source(Fields& fields, const SourceContext& context) {
  PictureSequence sequence{
      find_picture_files(fields, context),
      {fields.choice<Fit>("fit"), fields.get<double>("gamma"), fields.get<bool>("invert")}};
  if (fields.get<int>("range") == 1) sequence.top_level = context.reading.level_count - 1;
  check_picture_headers(sequence, fields.location("files"), context);
  if (!fields.is_stated("range") && seems_to_hold_levels(sequence.paths)) {
    context.warn(Concern::kRange, fields.location("files"),
                 "no value in these pictures exceeds 15, so they will be nearly black; if the "
                 "values are levels already, add 'range: levels'");
  }
  return {.source = make_picture_source(std::move(sequence)),
          .dither = fields.choice<Dither>("dither")};
}

}  // namespace

ValueType dither_type() {
  const ValueType method = type::choice({"none", "ordered", "diffusion"});
  return {"true, false, ordered or diffusion",
          [] {
            return Json{{"enum", {true, false, "none", "ordered", "diffusion"}}};
          },
          [method](const NodePtr& node, std::string_view key, const ReadContext& context) {
            try {
              const bool is_on = std::any_cast<bool>(type::boolean().read(node, key, context).held);
              return Value{static_cast<int>(is_on ? Dither::kOrdered : Dither::kNone),
                           is_on ? "ordered" : "none"};
            } catch (const InputError&) {
              return method.read(node, key, context);
            }
          }};
}

SourceKind images_kind() {
  return {{"images",
           {{"files", type::one_or_list(type::path()), kRequired,
             "A folder, a pattern with `*` and `?`, or one PNG file."},
            {"fit", type::choice({"exact", "stretch", "contain", "cover"}), "exact",
             "What to do with a picture of another size than the display."},
            {"range", type::choice({"full", "levels"}), "full",
             "`levels` when the stored values are levels already."},
            {"gamma", type::number({0.1, 10}), "1",
             "Intensity is the stored value, from 0 to 1, to this power."},
            {"invert", type::boolean(), "false", "Swap dark and bright, after `gamma`."},
            {"dither", dither_type(), "false",
             "Show intensities between levels as a fine mix. `true` is `ordered`, which does not "
             "flicker in a movie."}},
           "files"},
          "PNG files, one a frame.",
          make_images_source};
}

}  // namespace patc
