// Images that patc writes, as sfdisk, fsck.vfat, mtools and gzip see them.
#include <fmt/core.h>

#include "formats/fat32/image_writer.h"
#include "formats/fat32/volume.h"
#include "formats/io/error.h"
#include "tests/compiler/card/workspace.h"
#include "tests/support/properties.h"

namespace patc::test {
namespace {

/// fsck.vfat takes no offset, so it gets the used start of the partition in a sparse file.
std::string fsck_report(const Workspace& space, const std::string& image, int start_mib) {
  return space.shell(
      fmt::format("rm -f part; dd if={0} of=part bs=1M skip={1} count=24 conv=sparse status=none\n"
                  "truncate -s $(($(stat -c %s {0}) - {1} * 1048576)) part; fsck.vfat -nv part",
                  image, start_mib));
}

TEST(CardImage, HoldsItsFilesWholeInOrderAndUnderLongNames) {
  const Workspace space;
  const std::vector<std::string> names = {"001_a.pat", "002_größe 🪰.PAT", "003_thirt.pat",
                                          "004_" + std::string(55, 'n') + ".pat"};
  for (int i = 3; i >= 0; --i) space.write("in/" + names[i], some_pattern(i, i + 1));
  ASSERT_THAT(space.patc({"card", "in", "-o", "a.img"}), Exits(0, "4 patterns in a.img"));

  EXPECT_EQ(space.status_of("a.img").st_size, 34 * kMiB);
  EXPECT_THAT(space.shell("sfdisk --verify a.img; sfdisk --dump a.img | tr -d ' '"),
              AllOf(HasSubstr("No errors"), HasSubstr("start=2048,size=67584,type=c")));
  EXPECT_THAT(fsck_report(space, "a.img", 1), HasSubstr("65536 data clusters"));
  EXPECT_EQ(space.shell("mdir -b -i a.img@@1M ::"),
            "::/patterns/\n::/MANIFEST.bin\n::/MANIFEST.txt\n::/MANIFEST.json\n");
  EXPECT_THAT(space.shell("mtype -i a.img@@1M ::MANIFEST.txt"),
              AllOf(HasSubstr("Pattern Count: 4\r\n"), HasSubstr("001_a.pat <- a\r\n")));
  // The long name is there even where the short one could say it all.
  EXPECT_THAT(space.shell("mdir -i a.img@@1M ::patterns"),
              testing::ContainsRegex("001_A +PAT +4084 1980-01-01 +0:00 +001_a.pat"));
  // One run of clusters each, in id order.
  EXPECT_EQ(space.shell("mshowfat -i a.img@@1M '::patterns/0*' | sed 's/^[^<]*//'"),
            "<4-11>\n<12-27>\n<28-51>\n<52-83>\n");
  for (int i = 0; i < 4; ++i) {
    space.shell(fmt::format("mcopy -o -i a.img@@1M '::patterns/00{}_*' copy", i + 1));
    EXPECT_TRUE(space.has_same_bytes("copy", "in/" + names[i])) << names[i];
  }
  EXPECT_EQ(listed_names(Card(space.path("a.img"))), names);
}

TEST(CardImage, OfACardsSizeIsSparseAndHasThatCardsClusters) {
  const Workspace space;
  space.write("a.pat", some_pattern(1));
  for (const auto& [size, bytes, start_mib, cluster_bytes] :
       std::vector<std::tuple<std::string, uint64_t, int, int>>{{"8G", 8192 * kMiB, 4, 32768},
                                                                {"7.9 GB", 7'899'999'744, 4, 32768},
                                                                {"64GiB", 65536 * kMiB, 4, 65536},
                                                                {"1g", 1024 * kMiB, 1, 8192},
                                                                {"35651584", 34 * kMiB, 1, 512}}) {
    ASSERT_EQ(space.patc({"card", "a.pat", "-o", "a.img", "--size", size}).status, 0) << size;
    EXPECT_EQ(space.status_of("a.img").st_size, bytes);
    EXPECT_LT(space.status_of("a.img").st_blocks * 512, kMiB);
    EXPECT_THAT(fsck_report(space, "a.img", start_mib),
                HasSubstr(fmt::format(" {} bytes per cluster", cluster_bytes)));
    EXPECT_EQ(fat32::find_volume(*open_file(space.path("a.img"))).data_offset % (start_mib * kMiB),
              0);
    EXPECT_THAT(space.patc({"verify", "--strict", "a.img"}), Exits(0, "a.img: ok, 1 pattern"));
  }
}

TEST(CardImage, AnySizeGivesAVolumeWhoseFatCoversItsClusters) {
  check_property(2000, [] {
    const uint64_t bytes = 34 * kMiB + (uint64_t{512} * any_int(0, 65000) << any_int(0, 16));
    const fat32::Geometry geometry = fat32::geometry_for(bytes).value();
    const uint64_t data_start = geometry.reserved_sectors + 2 * geometry.fat_sectors;
    RC_ASSERT(geometry.cluster_count >= 65525U);
    RC_ASSERT(geometry.reserved_sectors >= 32U && geometry.reserved_sectors <= 65535U);
    RC_ASSERT(uint64_t{geometry.fat_sectors} * 128 >= geometry.cluster_count + 2);
    RC_ASSERT((geometry.sector_count - data_start) / geometry.sectors_per_cluster ==
              geometry.cluster_count);
    RC_ASSERT((uint64_t{geometry.first_sector} + geometry.sector_count) * 512 <= bytes);
  });
}

TEST(CardImage, GrowsWithItsFilesAndRefusesThoseThatDoNotFit) {
  const std::vector<fat32::ImageFile> files = {{"patterns/001_a.pat", 200 * kMiB}};
  const uint64_t bytes = fat32::ImageWriter(files, std::nullopt, 0).geometry().image_bytes;
  EXPECT_THAT(bytes, AllOf(testing::Gt(220 * kMiB), testing::Lt(235 * kMiB)));
  EXPECT_THAT([&] { fat32::ImageWriter(files, 202 * kMiB, 0); },
              testing::ThrowsMessage<Error>(HasSubstr("the smallest that holds them is 203M")));
  EXPECT_NO_THROW(fat32::ImageWriter(files, 203 * kMiB, 0));
  EXPECT_THROW(fat32::ImageWriter({{"huge", 4096 * kMiB}}, std::nullopt, 0), Error);
}

TEST(CardImage, HasTheSameBytesWhateverTheClockAndCompressesWithoutLoss) {
  const Workspace space;
  space.write("a.pat", some_pattern(1, 80));
  space.patc({"card", "a.pat", "-o", "a.img"});
  space.shell("touch -d 2001-01-01 a.pat");
  for (const char* image : {"b.img", "b.img.gz", "c.img.gz"}) {
    run_patc({"card", "a.pat", "-o", image}, {space.path(), {"TZ=Asia/Tokyo"}});
  }
  EXPECT_TRUE(space.has_same_bytes("a.img", "b.img"));
  EXPECT_TRUE(space.has_same_bytes("b.img.gz", "c.img.gz"));
  EXPECT_NO_THROW(space.shell("gzip -t b.img.gz; gzip -dc b.img.gz | cmp - a.img"));

  run_patc({"card", "a.pat", "-o", "dated.img"},
           {space.path(), {"SOURCE_DATE_EPOCH=1700000000", "TZ=Asia/Tokyo"}});
  EXPECT_THAT(space.shell("mdir -i dated.img@@1M ::patterns"), HasSubstr("2023-11-14  22:13"));
}

TEST(CardImage, NumberedFilesKeepTheirNamesAndOthersTakeTheFreeNumbers) {
  const Workspace space;
  for (const char* name : {"z.pat", "002_b.pat", "a.pat", "009_c.pat"}) {
    space.write(name, some_pattern(1));
  }
  EXPECT_THAT(space.patc({"card", "z.pat", "009_c.pat", "002_b.pat", "a.pat", "-o", "a.img"}),
              Exits(0, "warning: 009_c.pat: its prefix says 009, but it gets id 4"));
  EXPECT_THAT(listed_names(Card(space.path("a.img"))),
              ElementsAre("001_z.pat", "002_b.pat", "003_a.pat", "009_c.pat"));
}

TEST(CardImage, Holds256PatternsWithAlikeNamesAndRefusesMore) {
  const Workspace space;
  const Bytes pattern = some_pattern(1, 1);
  for (int i = 0; i < 256; ++i) space.write(fmt::format("in/001_alike{:03}.pat", i), pattern);
  ASSERT_EQ(space.patc({"card", "in", "-o", "a.img"}).status, 0);
  EXPECT_THAT(fsck_report(space, "a.img", 1), HasSubstr("261 files"));

  space.write("extra.pat", pattern);
  EXPECT_THAT(space.patc({"card", "in", "extra.pat", "-o", "b.img"}), Exits(2, "more than 256"));
  space.write("in/extra.pat", pattern);
  EXPECT_THAT(space.patc({"card", "in", "-o", "b.img"}), Exits(2, "more than 256"));
  EXPECT_FALSE(space.has("b.img"));
  EXPECT_THAT(space.patc({"verify", "in"}), Exits(1, "1 pattern too many"));
}

TEST(CardImage, WhatIsRefusedLeavesTheOldImage) {
  const Workspace space;
  const std::string long_name = std::string(56, 'n') + ".pat";
  for (const std::string& name : std::vector<std::string>{
           "a.pat", "001_b.pat", "001_B.pat", "a?.pat", "\xFF.pat", "a.bin", long_name}) {
    space.write(name, some_pattern(1));
  }
  space.write("bad.pat", some_pattern(1));
  space.overwrite("bad.pat", 5000, {0xFF, 0});
  space.shell("mkfifo pipe; mkdir empty");
  space.patc({"card", "a.pat", "-o", "old.img"});
  const ino_t inode = space.status_of("old.img").st_ino;
  const std::vector<std::string> names = list_names(space.path());

  for (auto [arguments, status, text] :
       std::vector<std::tuple<std::vector<std::string>, int, std::string>>{
           {{"a.pat", "--size", "33M"}, 2, "the smallest that holds them is 34M"},
           {{"a.pat", "--size", "1e30"}, 2, "smaller than 2T"},
           {{"a.pat", "--size", "-8G"}, 2, "is not a size"},
           {{"a.pat", "--size", "1,5G"}, 2, "'1,5G' is not a size"},
           {{"a.pat", "--size", "8"}, 2, "add a unit, as in 8M or 8G"},
           {{"001_b.pat", "001_B.pat"}, 2, "ignores letter case"},
           {{"a?.pat"}, 2, "FAT forbids"},
           {{"\xFF.pat"}, 2, "not UTF-8"},
           {{"a.bin"}, 2, "does not end in .pat"},
           {{long_name}, 2, "has 64 bytes"},
           {{"missing.pat"}, 2, "cannot read missing.pat"},
           {{"empty"}, 2, "no patterns in empty"},
           {{"./old.img"}, 2, "both an input and the output"},
           {{"a.pat", "bad.pat"}, 1, "bad.pat: frame 1"}}) {
    arguments.insert(arguments.begin(), {"card", "-o", "old.img"});
    EXPECT_THAT(space.patc(arguments), Exits(status, text));
  }
  for (const char* output : {"pipe", "empty", "new/"}) {
    EXPECT_THAT(space.patc({"card", "a.pat", "-o", output}), Exits(2, "not a regular file"));
  }
  EXPECT_THAT(space.patc({"card", "-o", "001_b.pat", "a.pat"}), Exits(2, "name of a pattern"));
  EXPECT_THAT(space.patc({"card", "a.pat", "-o", "a.img.xz"}), Exits(2, "does not write .xz"));
  EXPECT_EQ(space.status_of("old.img").st_ino, inode);
  EXPECT_EQ(list_names(space.path()), names);
}

}  // namespace
}  // namespace patc::test
