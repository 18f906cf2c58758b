#include "compiler/preview/gallery.h"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <new>

#include "compiler/files/output_file.h"
#include "compiler/inspect/inspection.h"
#include "compiler/preview/screen_picture.h"
#include "compiler/text/encoding.h"
#include "gallery_files.h"

namespace patc {
namespace {

/// Of unpacked frames, which a browser has to hold.
constexpr size_t kMaxBytesOfGalleryPattern = size_t{32} << 20;
constexpr size_t kMaxBytesOfGallery = size_t{512} << 20;

std::string to_base64(const Bytes& bytes) {
  constexpr char kDigits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (size_t start = 0; start < bytes.size(); start += 3) {
    const size_t count = std::min<size_t>(3, bytes.size() - start);
    uint32_t bits = 0;
    for (size_t i = 0; i < count; ++i) bits |= bytes[start + i] << (16 - 8 * i);
    for (size_t i = 0; i < 4; ++i) text += i <= count ? kDigits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

Bytes deflated(const Bytes& bytes) {
  uLongf size = compressBound(bytes.size());
  Bytes packed(size);
  if (compress(packed.data(), &size, bytes.data(), bytes.size()) != Z_OK) throw std::bad_alloc();
  packed.resize(size);
  return packed;
}

/// The Footage type of gallery_views.js.
Json gallery_footage(const Recording& recording, size_t byte_limit) {
  const RecordingInfo& info = recording.info();
  const size_t channel_count = info.channel_count == 1 ? 1 : 3;
  const size_t frame_bytes = channel_count * info.width_px * info.height_px;
  const int frame_count = std::clamp<int>(byte_limit / frame_bytes, 1, info.frame_count);
  Bytes pixels;
  std::vector<int> brightness;
  ScreenReader reader(recording);
  for (int index = 0; index < frame_count; ++index) {
    const std::vector<uint16_t> rgb = reader.read(index).samples;
    for (size_t i = 0; i < rgb.size(); i += 3 / channel_count) pixels.push_back(rgb[i]);
    if (!reader.brightness().empty()) brightness.push_back(std::ranges::max(reader.brightness()));
  }
  return {{"frames", frame_count},
          {"channels", channel_count},
          {"circle", info.circle_px},
          {"brightness", brightness},
          {"pixels", to_base64(deflated(pixels))}};
}

/// The Pattern type of gallery_views.js.
Json gallery_pattern(const Playlist::Entry& entry, size_t byte_limit) {
  Inspection inspection;
  try {
    inspection = inspect(entry.open());
  } catch (const DataError& failure) {
    inspection.faults = {failure.what()};
  }
  return {{"id", value_or_null(entry.id)},
          {"name", printable(entry.name)},
          {"facts", to_json(inspection)},
          {"footage",
           inspection.measurement ? gallery_footage(*inspection.recording, byte_limit) : Json()}};
}

/// With no < inside it, nothing that a name holds can end the element.
std::string data_element(std::string_view kind, const Json& data) {
  std::string text = fmt::format(R"(<script type="application/json" class="{}-data">)", kind);
  for (const char c : data.dump(-1, ' ', true, Json::error_handler_t::replace)) {
    text += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  }
  return text + "</script>\n";
}

/// Writes what comes before `marker`, and takes both off `page`.
void write_up_to(std::string_view marker, std::string_view& page, AtomicFile& file) {
  const size_t end = page.find(marker);
  file.write(as_bytes(page.substr(0, end)));
  page.remove_prefix(end + marker.size());
}

}  // namespace

bool write_gallery(const Playlist& playlist, std::optional<double> rate_hz, const std::string& path,
                   Diagnostics& diagnostics) {
  const size_t byte_limit =
      std::min(kMaxBytesOfGalleryPattern, kMaxBytesOfGallery / playlist.entries.size());
  AtomicFile file(path);
  std::string_view page = embedded::gallery_html;
  write_up_to("/* gallery.css */", page, file);
  file.write(as_bytes(embedded::gallery_css));
  write_up_to("<!-- data -->", page, file);
  file.write(as_bytes(data_element("gallery", {{"title", printable(playlist.title)},
                                               {"rate", value_or_null(rate_hz)},
                                               {"defaultRate", kDefaultPreviewRateHz}})));
  bool are_all_sound = true;
  for (const Playlist::Entry& entry : playlist.entries) {
    const Json pattern = gallery_pattern(entry, byte_limit);
    if (pattern["footage"].is_null()) {
      const std::string fault = pattern["facts"]["faults"][0];
      if (!playlist.is_card) throw DataError(entry.name + ": " + fault);
      diagnostics.warning({}, fmt::format("{} is damaged: {}", quote(entry.name), fault));
      are_all_sound = false;
    }
    file.write(as_bytes(data_element("pattern", pattern)));
  }
  write_up_to("/* gallery.js */", page, file);
  // The two modules become one, so the import between them goes.
  constexpr std::string_view kImportEnd = R"("./gallery_views.js";)";
  file.write(as_bytes(embedded::gallery_views_js));
  file.write(as_bytes(
      embedded::gallery_js.substr(embedded::gallery_js.find(kImportEnd) + kImportEnd.size())));
  file.write(as_bytes(page));
  file.commit();
  return are_all_sound;
}

}  // namespace patc
