#include "formats/g6/pattern_file.h"

#include <gmock/gmock.h>

#include <random>

#include "formats/core/checksums.h"
#include "formats/core/endian.h"
#include "formats/io/error.h"
#include "tests/support/files.h"
#include "tests/support/locations.h"
#include "tests/support/patterns.h"
#include "tests/support/properties.h"

namespace patc::g6 {
namespace {

using test::any_int;
using test::find_faults;
using test::header_for;
using test::make_pattern;
using testing::HasSubstr;

test::Movie decode(const Bytes& file) { return test::read_movie(bytes_in_memory("file", file)); }

Bytes noise_pattern(const Header& header, int seed = 1) {
  std::mt19937 random(seed);
  return make_pattern(header, [&](int, int, int) { return random() % level_count(header.depth); });
}

Header small_header(Depth depth) {
  return {.frame_count = 2, .rows = 1, .cols = 2, .depth = depth, .panel_mask = 3};
}

Bytes reencode(const Bytes& file) {
  FaultList faults;
  const Header header = PatternFile::try_open(bytes_in_memory("file", file), faults)->header();
  const test::Movie movie = decode(file);
  const FrameCodec codec(header);
  Bytes again(header.file_size());
  encode_header(header, again.data());
  for (int frame = 0; frame < header.frame_count; ++frame) {
    const auto& [samples, brightness] = movie.frames[frame];
    codec.encode(frame, Bytes(samples.begin(), samples.end()), brightness,
                 {&again[header.frame_offset(frame)], header.frame_size()});
  }
  return again;
}

/// Rewrites a current file as an older tool would have written it.
Bytes to_older(const Bytes& current, Revision revision, bool omits_absent_panels = false) {
  Header header;
  decode_header(current.data(), header);
  Bytes frames;
  for (int frame = 0; frame < header.frame_count; ++frame) {
    const uint8_t* start = &current[header.frame_offset(frame)];
    frames.insert(frames.end(), start, start + 4);
    for (int panel = 0; panel < header.panel_count(); ++panel) {
      if (omits_absent_panels && !header.has_panel(panel)) continue;
      frames.insert(frames.end(), {0, 0});
      frames.insert(frames.end(), start + header.block_offset(panel) + 2,
                    start + header.block_offset(panel + 1));
    }
  }
  Bytes file(current.begin(), current.begin() + 17);
  const uint8_t checksum = xor_of(frames.data(), frames.size());
  if (revision == Revision::kVersion1) {
    file[4] = 1;
    file[5] = file[10];
    file[10] = checksum;
  } else {
    file.push_back(checksum);
  }
  file.insert(file.end(), frames.begin(), frames.end());
  return file;
}

TEST(PatternFile, HeaderHasTheDocumentedBytes) {
  Header header = header_for("G6_2x8of10", 16, 258);
  header.observer_id = 5;
  Bytes bytes(kHeaderSize);
  encode_header(header, bytes.data());
  EXPECT_THAT(Bytes(bytes.begin(), bytes.end() - 1),
              testing::ElementsAre('G', '6', 'P', 'T', 0x20, 0x85, 2, 1, 2, 10, 2, 0xFE, 0xF9, 0x07,
                                   0, 0, 0));
}

TEST(PatternFile, BlocksStartAtTheBottomLeftAndPixelsAtTheirTop) {
  const Header header = header_for("G6_2x10", 16, 1);
  const Bytes file = make_pattern(header, [](int, int x, int y) {
    if (x == 0 && y == 0) return 1;     // Top left.
    if (x == 1 && y == 39) return 2;    // Bottom row.
    if (x == 199 && y == 20) return 3;  // Top right of the bottom right panel.
    return 0;
  });
  const auto pixel_byte = [&](int panel, int byte) { return file[22 + panel * 203 + 2 + byte]; };
  EXPECT_EQ(pixel_byte(10, 0), 0x10);
  EXPECT_EQ(pixel_byte(0, 190), 0x02);
  EXPECT_EQ(pixel_byte(9, 9), 0x03);
}

TEST(PatternFile, PartialArenasUseTheFullGridWhereItFits) {
  const Header full = header_for("G6_2x8of10", 2, 1);
  const Bytes file = make_pattern(full, [](int, int, int) { return 1; });
  for (int panel = 0; panel < 20; ++panel) {
    const uint8_t* block = &file[kHeaderSize + full.block_offset(panel)];
    EXPECT_EQ(block_pixel(block, full.depth, 7, 7), panel % 10 != 0 && panel % 10 != 9) << panel;
  }
  const Header compact = header_for("G6_3x12of18", 16, 1);
  EXPECT_EQ(compact.cols, 12);
  EXPECT_EQ(compact.panel_mask, low_bits(36));
}

TEST(PatternFile, AnyPictureOnAnyArenaSurvivesARoundTrip) {
  test::check_property(60, [] {
    const Header header =
        make_header(kArenas[any_int(0, kArenas.size() - 1)], static_cast<Depth>(any_int(1, 2)),
                    any_int(1, 3), static_cast<GridLayout>(any_int(0, 1)));
    const int seed = any_int(0, 1 << 20);
    const Bytes file = noise_pattern(header, seed);
    RC_ASSERT(find_faults(file).empty());
    std::mt19937 random(seed);
    int wrong_count = 0;
    for (const Frame& frame : decode(file).frames) {
      for (const int level : frame.samples) {
        wrong_count += level != static_cast<int>(random() % level_count(header.depth)) ? 1 : 0;
      }
    }
    RC_ASSERT(wrong_count == 0);
    RC_ASSERT(reencode(file) == file);
  });
}

TEST(PatternFile, AgreesWithThePixelAccessorsThatFirmwareUses) {
  for (const Depth depth : {Depth::kTwoLevels, Depth::kSixteenLevels}) {
    const Header header = small_header(depth);
    const Bytes file = noise_pattern(header);
    const test::Movie movie = decode(file);
    Bytes block(block_size(depth), 0xFF);
    for (int i = 0; i < kPanelPixelCount; ++i) {
      set_block_pixel(block.data(), depth, i / 20, i % 20, movie.at(0, 20 + i % 20, i / 20));
    }
    seal_block(block.data(), depth, PanelMode::kOneShot, kDefaultBrightness);
    EXPECT_TRUE(std::equal(block.begin(), block.end(), &file[18 + header.block_offset(1)]));
    EXPECT_TRUE(frame_is_intact(&file[18], header.frame_size()));
  }
}

TEST(PatternFile, EveryTruncationAndEveryFlippedBitIsAFault) {
  test::check_property(6, [] {
    Header header = small_header(static_cast<Depth>(any_int(1, 2)));
    header.frame_count = any_int(1, 3);
    header.arena_id = any_int(0, kMaxArenaId);
    Bytes file = noise_pattern(header, any_int(0, 1 << 20));
    for (size_t size = 0; size < file.size(); ++size) {
      const FaultList faults = find_faults(Bytes(file.begin(), file.begin() + size));
      RC_ASSERT(!faults.empty());
      RC_ASSERT(faults.kept()[0].kind == Fault::Kind::kLength);
    }
    for (size_t bit = 0; bit < 8 * file.size(); ++bit) {
      file[bit / 8] ^= 1 << bit % 8;
      RC_ASSERT(!find_faults(file).empty());
      file[bit / 8] ^= 1 << bit % 8;
    }
  });
}

TEST(PatternFile, AFaultNamesItsFramePanelAndByte) {
  Bytes file = noise_pattern(header_for("G6_2x10", 16, 3));
  file[18 + 2 * 4066 + 4 + 7 * 203 + 50] ^= 4;
  const FaultList faults = find_faults(file);
  ASSERT_EQ(faults.total_count(), 2);
  EXPECT_EQ(faults.kept()[0].describe(),
            "frame 2, panel 7, byte 9575: the block's parity is wrong");
  EXPECT_THAT(faults.kept()[1].describe(), HasSubstr("frame 2, byte 12214: the CRC is"));
  EXPECT_THROW(decode(file), DataError);
}

TEST(PatternFile, ALongFileHasTheFaultsOfItsFramesInOrder) {
  // Long enough to be checked on several threads.
  const Header header = header_for("G6_2x10", 16, 2101);
  Bytes file = make_pattern(header, [](int, int, int) { return 3; });
  std::vector<int> damaged = {0, 1049, 1050, 1051};
  for (int frame = 2060; frame <= 2100; ++frame) damaged.push_back(frame);
  for (const int frame : damaged) file[header.frame_offset(frame + 1) - 1] ^= 1;
  file[header.frame_offset(2099) + 2] ^= 1;
  store_le16(&file[header.frame_offset(2100) - 2],
             crc16(&file[header.frame_offset(2099)], header.frame_size() - 2));

  const FaultList faults = find_faults(file);
  EXPECT_EQ(faults.total_count(), damaged.size());
  ASSERT_EQ(faults.kept().size(), FaultList::kMaxKept + 1);
  for (size_t i = 0; i < FaultList::kMaxKept; ++i) EXPECT_EQ(faults.kept()[i].frame, damaged[i]);
  EXPECT_EQ(faults.kept().back().problem, "the frame calls itself frame 2098");
}

TEST(PatternFile, SwappedFramesAndTrailingBytesAreFaults) {
  const Header header = small_header(Depth::kTwoLevels);
  Bytes file = noise_pattern(header);
  std::rotate(file.begin() + kHeaderSize, file.begin() + header.frame_offset(1), file.end());
  file.push_back(0);
  const FaultList faults = find_faults(file);
  ASSERT_EQ(faults.total_count(), 3);
  EXPECT_THAT(faults.kept()[0].problem, HasSubstr("stray"));
  EXPECT_EQ(faults.kept()[1].problem, "the frame calls itself frame 1");
}

TEST(PatternFile, OlderRevisionsShowTheSamePictures) {
  const Bytes current = noise_pattern(header_for("G6_2x8of10", 16, 3));
  for (Bytes older :
       {to_older(current, Revision::kVersion2WithoutCrcs), to_older(current, Revision::kVersion1),
        to_older(current, Revision::kVersion1, true)}) {
    EXPECT_TRUE(find_faults(older).empty());
    EXPECT_FALSE(decode(older).info.is_current_revision);
    EXPECT_EQ(decode(older).frames, decode(current).frames);
    older[1000] ^= 1;
    EXPECT_FALSE(find_faults(older).empty());
  }
}

TEST(PatternFile, AnOlderFileIsRecognisedWhenItsChecksumEqualsTheHeaderCrc) {
  for (const int frame_count : {1, 2}) {
    const Bytes current = noise_pattern(header_for("G6_2x10", 2, frame_count));
    Bytes older = to_older(current, Revision::kVersion2WithoutCrcs);
    older[30] ^= older[17] ^ current[17];
    older[17] = current[17];
    EXPECT_TRUE(find_faults(older).empty());
    EXPECT_EQ(decode(older).info.revision, "version 2 without CRCs");
  }
}

TEST(PatternFile, AFileThatChangesWhileOpenIsRefused) {
  const test::TempDir dir;
  const auto recording =
      open_recording(open_file(dir.write("a.pat", noise_pattern(header_for("G6_2x10", 2, 2)))));
  dir.write("a.pat", noise_pattern(header_for("G6_2x10", 2, 3)));
  Frame frame;
  EXPECT_THAT([&] { recording->read_frame(0, frame); },
              testing::ThrowsMessage<Error>(HasSubstr("changed while it was being read")));
}

TEST(ReferencePatterns, VerifyAndReencodeToTheSameBytes) {
  SKIP_WITHOUT_REFERENCE_DATA();
  int file_count = 0;
  for (const char* folder : {"course/patterns", "other"}) {
    for (const std::string& path : test::list_paths(test::reference_path(folder), ".pat")) {
      const Bytes file = test::read_bytes(path);
      EXPECT_TRUE(find_faults(file).empty()) << path;
      EXPECT_TRUE(reencode(file) == file) << path;
      ++file_count;
    }
  }
  EXPECT_EQ(file_count, 50);
}

TEST(ReferencePatterns, OlderRevisionsOpenWithoutFaults) {
  SKIP_WITHOUT_REFERENCE_DATA();
  for (const std::string& path : test::list_paths(test::reference_path("legacy"), ".pat")) {
    const Bytes file = test::read_bytes(path);
    EXPECT_NO_THROW(find_faults(file).throw_if_any(path));
    EXPECT_EQ(decode(file).info.revision,
              path.find("legacy/v1") != std::string::npos ? "version 1" : "version 2 without CRCs");
  }
}

TEST(ReferencePatterns, ALoomingDiscIsWholeAcrossThePanelSeam) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const test::Movie loom =
      test::read_movie(test::reference_path("course/patterns/008_p1v2_loom_disc_l45.pat"));
  std::vector<int> widths(40);
  for (int i = 0; i < 8000; ++i) widths[i / 200] += loom.at(66, i % 200, i / 200) == 0 ? 1 : 0;
  EXPECT_GT(widths[19], widths[0]);
  EXPECT_TRUE(std::is_sorted(widths.begin(), widths.begin() + 19));
  EXPECT_TRUE(std::is_sorted(widths.rbegin(), widths.rbegin() + 19));
}

}  // namespace
}  // namespace patc::g6
