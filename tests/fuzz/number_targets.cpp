// Users' own numbers: NumPy arrays and CSV tables.
#include <cmath>

#include "compiler/csv/csv_table.h"
#include "compiler/text/diagnostics.h"
#include "compiler/text/encoding.h"
#include "formats/numpy/npy_movie.h"
#include "tests/fuzz/targets.h"
#include "tests/support/files.h"

namespace patc::fuzz {
namespace {

bool read_array(const Bytes& input) try {
  const SharedBytes file = bytes_in_memory("input", input);
  const npy::Movie movie(file);
  const npy::ValueRange range = movie.value_range();
  require(std::isfinite(range.min) && range.min <= range.max, "the range is one");
  std::vector<double> values;
  std::vector<double> from_small_slabs;
  movie.read_frame(movie.frame_count() - 1, values);
  npy::Movie(file, 16).read_frame(movie.frame_count() - 1, from_small_slabs);
  require(values == from_small_slabs, "the size of a slab changes no value");
  return true;
} catch (const Error& refusal) {
  require(is_utf8(printable(refusal.what())), "a message can be printed");
  return false;
}

/// Gives the file the length that its header calls for.
Bytes repair_array(Bytes file) try {
  const npy::Header header = npy::read_header(*bytes_in_memory("input", file));
  double size = header.type.byte_count;
  for (const uint64_t extent : header.shape) size *= static_cast<double>(extent);
  if (size < 8192) file.resize(header.data_offset + static_cast<size_t>(size));
  return file;
} catch (const Error&) {
  return file;
}

bool read_column(const std::string& path, std::string_view column) {
  Diagnostics diagnostics;
  const bool is_sound = diagnostics.attempt({}, [&] {
    const std::vector<CsvNumber> numbers = CsvTable(path, column).numbers(column);
    require(!numbers.empty(), "a column has a number");
    int line = 0;
    for (const CsvNumber& number : numbers) {
      require(std::isfinite(number.value), "a number is finite");
      require(number.location.line() > std::exchange(line, number.location.line()),
              "each number has a line of its own");
    }
  });
  require(is_sound == diagnostics.render().empty(), "a refusal has a reason");
  return is_sound;
}

}  // namespace

bool run_numpy(const Bytes& input) {
  if (const Bytes repaired = repair_array(input); repaired != input) read_array(repaired);
  return read_array(input);
}

Seeds numpy_seeds() {
  using enum npy::ElementType::Kind;
  Seeds seeds;
  for (const npy::Header& header : {npy::Header{{kUnsigned, 1}, false, {2, 3, 4}},
                                    {{kBool, 1}, true, {4, 6}},
                                    {{kSigned, 2, true}, true, {2, 2, 2, 3}},
                                    {{kFloat, 4}, false, {1, 2, 3, 4}},
                                    {{kFloat, 8, true}, true, {6, 2, 2}}}) {
    Bytes file = npy::encode_header(header);
    file.resize(file.size() + 24 * header.type.byte_count, 1);
    seeds.push_back(file);
  }
  return seeds;
}

bool run_csv(const Bytes& input) {
  static const test::TempDir folder;
  const std::string path = folder.write("input.csv", input);
  bool is_sound = false;
  for (const char* column : {"", "2", "x"}) is_sound |= read_column(path, column);
  return is_sound;
}

Seeds csv_seeds() {
  using namespace std::string_view_literals;
  return {bytes_of("1\n-2.5\n3e2\n"),
          bytes_of("A title\n# note\nt,x\r\n0,\"1.5\"\r\n\r\n1,2\r\n"),
          bytes_of("\xEF\xBB\xBFt;X\n0;1,5\n1;2,25\n"),
          bytes_of("x\n1,5\n2,5\n"),
          bytes_of("\xB0\tx\n1\t2\n"),
          bytes_of("\xFF\xFEx\0\n\0007\0\n\0"sv)};
}

}  // namespace patc::fuzz
