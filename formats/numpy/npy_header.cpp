#include "formats/numpy/npy_header.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <string_view>

#include "formats/core/endian.h"
#include "formats/io/error.h"

namespace patc::npy {
namespace {

constexpr std::string_view kMagic = "\x93NUMPY";
constexpr size_t kLengthOffset = 8;
constexpr size_t kMaxTextSize = 65535;
constexpr size_t kDataAlignment = 64;

[[noreturn]] void throw_damaged(const std::string& name, std::string_view problem) {
  throw DataError(fmt::format("{} is a damaged NumPy file: {}", name, problem));
}

/// Reads the Python dictionary that a header holds.
class DictionaryParser {
 public:
  DictionaryParser(std::string_view text, const std::string& name) : rest_(text), name_(name) {}

  Header parse() {
    Header header;
    std::set<std::string_view> keys;
    expect("{");
    while (!take("}")) {
      const std::string_view key = take_string();
      keys.insert(key);
      expect(":");
      if (key == "descr") {
        header.type = take_type();
      } else if (key == "fortran_order") {
        header.is_fortran_order = take("True");
        if (!header.is_fortran_order) expect("False");
      } else if (key == "shape") {
        header.shape = take_shape();
      } else {
        fail();
      }
      take(",");
    }
    if (keys.size() != 3) fail();
    return header;
  }

 private:
  [[noreturn]] void fail() const { throw_damaged(name_, "its header cannot be read"); }

  void skip_spaces() {
    rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t\r\n")));
  }

  bool take(std::string_view token) {
    skip_spaces();
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void expect(std::string_view token) {
    if (!take(token)) fail();
  }

  std::string_view take_string() {
    const bool is_single_quoted = take("'");
    if (!is_single_quoted) expect("\"");
    const size_t end = rest_.find(is_single_quoted ? '\'' : '"');
    if (end == std::string_view::npos) fail();
    const std::string_view text = rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    return text;
  }

  ElementType take_type() {
    std::string_view code = take("[") ? "" : take_string();
    const bool is_big_endian = code.starts_with('>');
    if (code.find_first_of("<>|=") == 0) code.remove_prefix(1);
    for (const std::string_view known :
         {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"}) {
      if (code == known) return {ElementType::Kind{code[0]}, code[1] - '0', is_big_endian};
    }
    throw Error(name_ +
                " does not hold plain numbers; save booleans, integers or floats of up to 64 bits");
  }

  std::vector<uint64_t> take_shape() {
    std::vector<uint64_t> shape;
    expect("(");
    while (!take(")")) {
      const auto [end, error] =
          std::from_chars(rest_.data(), rest_.data() + rest_.size(), shape.emplace_back());
      if (error != std::errc()) fail();
      rest_.remove_prefix(end - rest_.data());
      take("L");  // Python 2 marked long integers.
      take(",");
    }
    return shape;
  }

  std::string_view rest_;
  const std::string& name_;
};

}  // namespace

std::string ElementType::name() const {
  if (kind == Kind::kBool) return "bool";
  const char* word = kind == Kind::kFloat ? "float" : kind == Kind::kSigned ? "int" : "uint";
  return fmt::format("{}{}", word, 8 * byte_count);
}

std::string Header::shape_text() const {
  std::string text;
  for (const uint64_t size : shape) text += fmt::format("{}{}", text.empty() ? "" : ", ", size);
  return fmt::format("({}{})", text, shape.size() == 1 ? "," : "");
}

bool has_magic(const ByteSource& file) {
  const Bytes head = file.head(kMagic.size());
  return std::string(head.begin(), head.end()) == kMagic;
}

Header read_header(const ByteSource& file) {
  if (!has_magic(file)) {
    throw DataError(file.name() + " is not a .npy file; write it with numpy.save, not savez");
  }
  const Bytes head = file.head(kLengthOffset + 4 + kMaxTextSize);
  if (head.size() < kLengthOffset + 4) throw_damaged(file.name(), "it ends inside its header");
  const int version = head[kMagic.size()];
  if (version < 1 || version > 3) throw_damaged(file.name(), "its version is unknown");
  const size_t text_offset = kLengthOffset + (version == 1 ? 2 : 4);
  const size_t text_size =
      version == 1 ? load_le16(&head[kLengthOffset]) : load_le32(&head[kLengthOffset]);
  if (text_size > head.size() - text_offset) {
    throw_damaged(file.name(), "it ends inside its header");
  }
  const std::string text(head.begin() + text_offset, head.begin() + text_offset + text_size);
  Header header = DictionaryParser(text, file.name()).parse();
  header.data_offset = text_offset + text_size;
  return header;
}

Bytes encode_header(const Header& header) {
  const ElementType& type = header.type;
  const char order = type.byte_count == 1 ? '|' : type.is_big_endian ? '>' : '<';
  std::string text = fmt::format("{{'descr': '{}{}{}', 'fortran_order': {}, 'shape': {}, }}", order,
                                 static_cast<char>(type.kind), type.byte_count,
                                 header.is_fortran_order ? "True" : "False", header.shape_text());
  const size_t text_offset = kLengthOffset + 2;
  text.append(kDataAlignment - 1 - (text_offset + text.size()) % kDataAlignment, ' ');
  text += '\n';

  Bytes bytes(text_offset + text.size());
  std::copy(kMagic.begin(), kMagic.end(), bytes.begin());
  bytes[kMagic.size()] = 1;
  store_le16(&bytes[kLengthOffset], static_cast<uint16_t>(text.size()));
  std::copy(text.begin(), text.end(), &bytes[text_offset]);
  return bytes;
}

}  // namespace patc::npy
