#include "compiler/text/text_reader.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>

#include "compiler/text/encoding.h"
#include "formats/io/error.h"

namespace patc {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kWesternCodePage = "WINDOWS-1252";

/// Without a mark, wide encodings show by the zero bytes of their first, ASCII, character.
const char* detect_encoding(std::string_view bytes) {
  if (bytes.size() >= 4 && bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\xFF\xFE") || (bytes.size() >= 2 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) return "UTF-16BE";
  return bytes.starts_with(kUtf8Mark) ? "UTF-8" : kWesternCodePage.data();
}

/// Nothing marks a code page. But Western text has its accents one or two at a time, where other
/// scripts have long runs of high bytes, and it holds no UTF-8 letters. Comments may hold anything.
bool could_be_western(std::string_view line) {
  constexpr int kLongestRunOfAccents = 3;
  int run = 0;
  for (size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '#' && (i == 0 || line[i - 1] == ' ')) break;
    const bool is_high = static_cast<uint8_t>(line[i]) >= 0x80;
    run = is_high && line[i] != '\xA0' ? run + 1 : 0;
    if (run > kLongestRunOfAccents) return false;
    if ((line[i] == '\xC2' || line[i] == '\xC3') && utf8_character_size(line.substr(i)) != 0) {
      return false;
    }
  }
  return true;
}

void refuse_other_code_pages(std::string_view bytes, const std::string& file_name) {
  for (int number = 1; !bytes.empty(); ++number) {
    const std::string_view line = bytes.substr(0, bytes.find('\n'));
    if (!could_be_western(line)) {
      throw Error(fmt::format(
          "{} is not all UTF-8, and line {} does not look like Windows-1252; save it as UTF-8",
          file_name, number));
    }
    bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
  }
}

std::string convert_to_utf8(std::string bytes, const std::string& file_name) {
  const char* encoding = detect_encoding(bytes);
  if (encoding == kWesternCodePage) refuse_other_code_pages(bytes, file_name);
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) throw_system_error("decode", file_name);
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left != 0) {
    throw Error(fmt::format("{} is not valid {} at line {}; save it as UTF-8", file_name, encoding,
                            std::count(text.begin(), text.end(), '\n') + 1));
  }
  return text;
}

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i, 2) != "\r\n") plain += text[i] == '\r' ? '\n' : text[i];
  }
  return plain;
}

}  // namespace

std::string read_text_file(const ByteSource& file, size_t max_bytes) {
  if (file.size() > max_bytes) {
    throw Error(fmt::format("{} has {} bytes; the limit is {} MiB", file.name(), file.size(),
                            max_bytes >> 20));
  }
  const Bytes bytes = file.read_all();
  std::string text(bytes.begin(), bytes.end());
  if (!is_utf8(text) || text.find('\0') != std::string::npos) {
    text = convert_to_utf8(std::move(text), file.name());
  }
  if (text.find('\0') != std::string::npos) throw Error(file.name() + " is not a text file");
  std::string_view body = text;
  while (body.starts_with(kUtf8Mark)) body.remove_prefix(kUtf8Mark.size());
  if (body.ends_with('\x1A')) body.remove_suffix(1);  // The end-of-file mark of DOS tools.
  return with_plain_line_ends(body);
}

}  // namespace patc
