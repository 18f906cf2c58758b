#include <bit>
#include <cmath>

#include "formats/io/error.h"
#include "formats/numpy/npy_movie.h"
#include "tests/compiler/tools/workbench.h"

namespace patc::test {
namespace {

using Numpy = Workbench;
using ValueAt = std::function<double(int frame, int x, int y)>;

Bytes npy_with_header(const std::string& text, int version = 1) {
  Bytes file = {0x93, 'N', 'U', 'M', 'P', 'Y', static_cast<uint8_t>(version), 0};
  file.push_back(static_cast<uint8_t>(text.size()));
  file.resize(version == 1 ? 10 : 12);
  file.insert(file.end(), text.begin(), text.end());
  return file;
}

uint64_t element_bits(const std::string& type, double value) {
  if (type[1] != 'f') return static_cast<int64_t>(value);
  if (type[2] == '8') return std::bit_cast<uint64_t>(value);
  const auto single = std::bit_cast<uint32_t>(static_cast<float>(value));
  return type[2] == '4' || single == 0 ? single : (single >> 13) - (112 << 10);
}

/// `type` is as NumPy writes it, such as "<f4".
Bytes make_npy(const std::string& type, int frame_count, const ValueAt& value_at,
               bool is_fortran = false, PictureSize size = {200, 40}) {
  const auto [width, height] = size;
  Bytes file = npy_with_header("{'descr': '" + type +
                               "', 'fortran_order': " + (is_fortran ? "True" : "False") +
                               ", 'shape': (" + std::to_string(frame_count) + ", " +
                               std::to_string(height) + ", " + std::to_string(width) + "), }\n");
  const int byte_count = type[2] - '0';
  for (int i = 0; i < frame_count * width * height; ++i) {
    const uint64_t bits = element_bits(
        type, is_fortran
                  ? value_at(i % frame_count, i / frame_count / height, i / frame_count % height)
                  : value_at(i / width / height, i % width, i / width % height));
    for (int byte = 0; byte < byte_count; ++byte) {
      file.push_back(bits >> 8 * (type[0] == '>' ? byte_count - 1 - byte : byte));
    }
  }
  return file;
}

ValueAt scaled_speckle(double factor) {
  return [=](int f, int x, int y) { return speckle(f, x, y) * factor; };
}

TEST_F(Numpy, WritesLevelsAsNumpySaveWould) {
  const Bytes pattern = write_pattern("a.pat", 2, speckle);
  succeed({"convert", "a.pat", "-o", "a.npy"});
  std::string header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 40, 200), }";
  header.resize(117, ' ');
  Bytes expected = npy_with_header(header + "\n");
  for (int i = 0; i < 16000; ++i) expected.push_back(speckle(i / 8000, i % 200, i / 200 % 40));
  EXPECT_TRUE(bytes_of("a.npy") == expected);
  succeed({"convert", "a.npy", "-o", "b.pat"});
  EXPECT_TRUE(bytes_of("b.pat") == pattern);
}

TEST_F(Numpy, ReadsEveryTypeInBothOrders) {
  const Bytes pattern = write_pattern("a.pat", 2, speckle);
  const std::pair<const char*, double> cases[] = {
      {"|u1", 1},        {"|u1", 17}, {"|i1", 1},        {"<u2", 4369},
      {">u2", 4369},     {">i2", 1},  {"<i4", 1},        {">u4", 1},
      {"<i8", 1},        {"<u8", 1},  {"<i8", 17},       {"<f2", 1.0 / 15},
      {">f4", 1.0 / 15}, {"<f4", 1},  {"<f8", 1.0 / 15}, {">f8", 1}};
  for (const auto& [type, factor] : cases) {
    for (const bool is_fortran : {false, true}) {
      write("a.npy", make_npy(type, 2, scaled_speckle(factor), is_fortran));
      succeed({"convert", "a.npy", "-o", "b.pat"});
      EXPECT_TRUE(bytes_of("b.pat") == pattern) << type << " " << factor << " " << is_fortran;
    }
  }
}

TEST_F(Numpy, TakesZerosAndOnesAsOffAndOn) {
  const auto on_or_off = [](int f, int x, int y) { return speckle(f, x, y) / 8; };
  const Bytes expected = make_pattern(header_for("G6_2x10", 2, 1), on_or_off);
  write("bool.npy", make_npy("|b1", 1, on_or_off));
  write("int.npy", make_npy("<i8", 1, on_or_off));
  write("levels.npy", make_npy("|u1", 1, speckle));
  EXPECT_EQ(patc({"convert", "bool.npy", "-o", "a.pat"}).err, "");
  EXPECT_THAT(patc({"convert", "int.npy", "-o", "b.pat"}).err, HasSubstr("only 0 and 1"));
  succeed({"convert", "levels.npy", "-o", "c.pat", "--levels", "2"});
  for (const char* name : {"a.pat", "b.pat", "c.pat"}) {
    EXPECT_TRUE(bytes_of(name) == expected) << name;
  }
  EXPECT_THAT(build(one_pattern("npy: int.npy")).err, HasSubstr("nearly black"));
}

TEST_F(Numpy, RefusesValuesThatItWouldHaveToGuessAbout) {
  const std::tuple<const char*, double, const char*> cases[] = {
      {"|u1", 16, "uint8 values from 16 to 16"},
      {"|i1", -1, "from -1 to -1"},
      {"<i8", 20, "0 to 255 with '--range full'"},
      {"<i4", 256, "from 256"},
      {"<u2", 255, "0 to 65535"},
      {"<f8", 1.5, "0 to 1 with"},
      {"<f4", -0.5, "from -0.5"},
      {"<f4", NAN, "a NaN"},
      {"<c8", 0, "does not hold plain numbers"}};
  for (const auto& [type, value, words] : cases) {
    write("a.npy", make_npy(type, 1, [value = value](int, int, int) { return value; }));
    expect_refusal({"convert", "a.npy", "-o", "a.pat"}, words);
  }
  write("a.npy", make_npy("|u1", 40, speckle, false, {5, 200}));
  expect_refusal({"convert", "a.npy", "-o", "a.pat"}, "order its axes as (frames, height, width)");
  write("a.npy", make_npy("<i8", 1, [](int, int, int) { return 20; }));
  succeed({"convert", "a.npy", "-o", "a.pat", "--range", "full"});
  EXPECT_EQ(read_movie(path("a.pat")).at(0, 0, 0), 1);
}

TEST_F(Numpy, IsASourceInSets) {
  write("a.npy", make_npy("<f4", 3, scaled_speckle(1.0 / 15), true));
  EXPECT_TRUE(build_bytes(one_pattern("npy: a.npy")) == write_pattern("a.pat", 3, speckle));

  write("small.npy", make_npy("|u1", 1, speckle, false, {20, 4}));
  const Outcome outcome = build(one_pattern("npy: small.npy"));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("shape (1, 4, 20), but the display needs (frames, 40, 200)"));
  EXPECT_EQ(build_movie(one_pattern("npy: {file: small.npy, fit: stretch}")).at(0, 135, 29),
            speckle(0, 13, 2));
}

TEST(NumpyFile, ReadsFortranOrderInSlabs) {
  const npy::Movie movie(bytes_in_memory("a", make_npy("<i2", 11, speckle, true, {5, 3})), 100);
  std::vector<double> values;
  for (const int frame : {0, 10, 4, 9, 3, 2, 6}) {
    movie.read_frame(frame, values);
    for (int i = 0; i < 15; ++i) EXPECT_EQ(values.at(i), speckle(frame, i % 5, i / 5));
  }
}

TEST(NumpyFile, ReadsOtherWritersHeaders) {
  for (const int version : {1, 2, 3}) {
    Bytes file =
        npy_with_header(R"({"shape":(1L,2L),"fortran_order":False,"descr":"u1"})", version);
    file.insert(file.end(), {7, 9});
    const npy::Movie movie(bytes_in_memory("a", file));
    EXPECT_EQ(movie.frame_count(), 1);
    EXPECT_EQ(movie.value_range().max, 9);
  }
}

TEST(NumpyFile, RefusesEveryTruncationAndEveryOddShape) {
  const Bytes file = make_npy("<i2", 2, speckle, false, {3, 2});
  for (size_t size = 0; size < file.size(); ++size) {
    EXPECT_THROW(npy::Movie(bytes_in_memory("a", {file.begin(), file.begin() + size})), DataError);
  }
  for (const std::string shape :
       {"()", "(4,)", "(0, 2, 2)", "(1, 1, 2, 2)", "(1, 1, 1, 1, 4)", "(-4, 1)", "(65536, 1, 1)",
        "(4, 4294967296, 4294967296)", "(2, 2"}) {
    Bytes odd = npy_with_header("{'descr': '|u1', 'fortran_order': False, 'shape': " + shape + "}");
    odd.resize(odd.size() + 4);
    EXPECT_THROW(npy::Movie(bytes_in_memory("a", odd)), Error) << shape;
  }
}

}  // namespace
}  // namespace patc::test
