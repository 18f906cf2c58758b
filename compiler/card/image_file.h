// A card image as a file on the disk. A path that ends in .gz is compressed.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "compiler/files/output_file.h"
#include "formats/fat32/image_writer.h"

namespace patc {

/// "8G" is 8 × 1024³ bytes and "8GB" is 8 × 1000³, as for dd. Rounded down to whole sectors.
/// Throws Error.
uint64_t parse_image_size(std::string_view text);

/// Throws Error unless `path` is free or a regular file. Nothing is touched.
void check_image_path(const std::string& path);

/// Whether the file already has the very bytes that stage_image() would give it.
bool holds_image(const std::string& path, const fat32::ImageWriter& image);

/// The image takes the place of what is at `path` when the result is committed.
std::unique_ptr<AtomicFile> stage_image(const std::string& path, const fat32::ImageWriter& image);

}  // namespace patc
