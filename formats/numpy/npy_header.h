// The header of a NumPy .npy file, versions 1 to 3.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc::npy {

struct ElementType {
  /// The values are NumPy's type letters.
  enum class Kind : char { kBool = 'b', kSigned = 'i', kUnsigned = 'u', kFloat = 'f' };

  Kind kind = Kind::kUnsigned;
  int byte_count = 1;
  bool is_big_endian = false;

  /// Such as "uint8".
  std::string name() const;
};

struct Header {
  ElementType type;
  bool is_fortran_order = false;
  std::vector<uint64_t> shape;
  uint64_t data_offset = 0;

  /// Such as "(20, 40, 200)".
  std::string shape_text() const;
};

bool has_magic(const ByteSource& file);

/// Throws DataError on a damaged header, and Error unless the elements are plain numbers.
Header read_header(const ByteSource& file);

/// As version 1. `data_offset` is not used.
Bytes encode_header(const Header& header);

}  // namespace patc::npy
