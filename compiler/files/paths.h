#pragma once

#include <string>
#include <vector>

#include "formats/io/join_path.h"

namespace patc {

std::string with_forward_slashes(std::string path);

/// Where `written` leads when it is written in the file at `file_path`.
std::string path_from(const std::string& file_path, const std::string& written);

std::string file_name_of(const std::string& path);
/// "." for a bare name.
std::string folder_of(const std::string& path);

/// These follow links, and are false where there is nothing.
bool is_folder(const std::string& path);
bool is_file(const std::string& path);
bool is_same_file(const std::string& a, const std::string& b);

/// Whether anything has that name, even a link that leads nowhere.
bool is_taken(const std::string& path);

/// Throws Error if writing `output` would replace `input`, under whatever name.
void refuse_to_overwrite(const std::string& input, const std::string& output);

/// The names in a folder, in byte-wise order. Throws Error.
std::vector<std::string> list_folder(const std::string& folder);

/// Makes the folders on the way too. Throws Error.
void make_folder(const std::string& folder);

}  // namespace patc
