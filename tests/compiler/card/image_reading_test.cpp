// Images that other programs wrote, and damaged ones.
#include <fmt/core.h>

#include "formats/core/endian.h"
#include "formats/fat32/image_reader.h"
#include "formats/fat32/volume.h"
#include "formats/io/error.h"
#include "tests/compiler/card/workspace.h"
#include "tests/support/properties.h"

namespace patc::test {
namespace {

constexpr const char* kPartitioned =
    "truncate -s 40M a.img; echo 'start=2048, type=c' | sfdisk -q a.img\n"
    "mkfs.vfat -F 32 -s 1 --offset 2048 a.img; image=a.img@@1M\n";

/// The disk is filled up and every other small file deleted, so that new files go into the gaps.
constexpr const char* kFillWithGaps = R"sh(
mmd -i $image ::PATTERNS
for i in 1 2 3 4 5 6; do head -c 4096 /dev/zero >gap$i; mcopy -i $image gap$i ::PATTERNS; done
truncate -s "$(mdir -i $image :: | sed -n 's/bytes free//p' | tr -d ' ')" filler
mcopy -i $image filler ::
mdel -i $image ::PATTERNS/gap1 ::PATTERNS/gap3 ::PATTERNS/gap5
mcopy -i $image 002_in_several_pieces.pat ::PATTERNS
mdel -i $image ::filler ::PATTERNS/gap2 ::PATTERNS/gap4 ::PATTERNS/gap6
mcopy -i $image 001_a.pat PAT3.PAT ._001_a.pat ::PATTERNS
)sh";

TEST(ForeignImage, IsReadWithFragmentsShortNamesAndDeletedEntries) {
  for (const auto& [format, oddity] : std::vector<std::pair<std::string, std::string>>{
           {kPartitioned, ""},
           {"mkfs.vfat -F 32 -s 1 -C a.img 40000; image=a.img\n", "no partition table"},
           {"mkfs.vfat -F 16 -C a.img 16384; image=a.img\n", "FAT16"},
           {"mkfs.vfat -F 12 -s 1 -C a.img 1440; image=a.img\n", "FAT12"}}) {
    SCOPED_TRACE(format);
    const Workspace space;
    const std::vector<std::string> names = {"001_a.pat", "002_in_several_pieces.pat", "PAT3.PAT"};
    for (int i = 0; i < 3; ++i) space.write(names[i], some_pattern(i));
    space.write("._001_a.pat", "clutter");
    space.shell(format + kFillWithGaps + "gzip -1k a.img");

    for (const char* image : {"a.img", "a.img.gz"}) {
      const Card card(space.path(image));
      ASSERT_EQ(listed_names(card), names);
      for (const Card::Pattern& pattern : card.patterns()) {
        EXPECT_EQ(card.open(pattern)->read_all(), some_pattern(pattern.id - 1));
      }
    }
    EXPECT_THAT(space.patc({"verify", "a.img"}),
                AllOf(Exits(0, "stored in 2 pieces"), Exits(0, oddity),
                      Exits(0, "passed over PATTERNS/._001_a.pat")));
  }
}

TEST(ForeignImage, OtherKindsOfDiskAreNamed) {
  const Workspace space;
  space.shell("truncate -s 4M gpt.img; printf 'label: gpt\\n,\\n' | sfdisk -q gpt.img");
  EXPECT_THAT(space.patc({"verify", "gpt.img"}), Exits(2, "gpt.img has a GPT partition table"));

  space.shell("truncate -s 4M card; echo 'start=2048, type=7' | sfdisk -q card");
  EXPECT_THAT(space.patc({"verify", "card"}), Exits(1, "holds no FAT boot sector"));
  space.overwrite("card", kMiB, {0xEB, 0x76, 0x90, 'E', 'X', 'F', 'A', 'T', ' ', ' ', ' '});
  EXPECT_THAT(space.patc({"verify", "card"}), Exits(2, "card is formatted as exFAT"));
  space.shell("dd if=card of=bare.img bs=1M skip=1 status=none");
  EXPECT_THAT(space.patc({"verify", "bare.img"}), Exits(2, "exFAT"));

  space.write("blank.img", Bytes(4096));
  EXPECT_THAT(space.patc({"verify", "blank.img"}), Exits(1, "is not a card image"));
}

/// The root has cluster 2, patterns/ has 3, and the two patterns have 4 to 19 and 20 to 35.
class DamagedImage : public testing::Test {
 protected:
  void SetUp() override {
    space_.write("a.pat", some_pattern(1));
    space_.write("b.pat", some_pattern(2));
    ASSERT_EQ(space_.patc({"card", "a.pat", "b.pat", "-o", "a.img"}).status, 0);
    volume_ = fat32::find_volume(*open_file(space_.path("a.img")));
  }

  Outcome verify_with_fat_entry(uint32_t cluster, uint32_t next) const {
    space_.shell("cp a.img b.img");
    Bytes entry(4);
    store_le32(entry.data(), next);
    space_.overwrite("b.img", volume_.fat_offset + 4 * cluster, entry);
    return space_.patc({"verify", "b.img"});
  }

  Workspace space_;
  fat32::Volume volume_;
};

TEST_F(DamagedImage, BrokenChainsAreReportedAndSpareTheOtherFiles) {
  EXPECT_THAT(verify_with_fat_entry(2, 2), Exits(1, "the clusters of / form a loop"));
  EXPECT_THAT(verify_with_fat_entry(3, 3), Exits(1, "the clusters of /patterns form a loop"));
  for (const auto& [next, text] :
       std::vector<std::pair<uint32_t, std::string>>{{5, "form a loop"},
                                                     {0, "into free space"},
                                                     {0x0FFFFFF7, "outside the volume"},
                                                     {0x0FFFFFFF, "end before the file does"}}) {
    EXPECT_THAT(verify_with_fat_entry(17, next),
                AllOf(Exits(1, text), Exits(1, "CE 05"), Exits(1, "002_b.pat  ok")));
  }
  // The top four bits of an entry are not part of it.
  EXPECT_EQ(verify_with_fat_entry(17, 0xF0000012).status, 0);
}

TEST_F(DamagedImage, AMissingEndIsReported) {
  space_.shell(
      "head -c 3M a.img >free_space.img; head -c 2110000 a.img >data.img\n"
      "gzip -1 <a.img | head -c -20 >cut.img.gz");
  EXPECT_THAT(space_.patc({"verify", "free_space.img"}), Exits(1, "is cut short"));
  EXPECT_THAT(space_.patc({"verify", "data.img"}),
              AllOf(Exits(1, "001_a.pat  ok"), Exits(1, "CE 05")));
  EXPECT_THAT(space_.patc({"verify", "cut.img.gz"}), Exits(1, "damaged gzip file"));
}

TEST_F(DamagedImage, ALongNameWithAnotherChecksumGivesWayToTheShortOne) {
  constexpr int kChecksumOfThirdEntry = 2 * 32 + 13;
  const uint64_t offset = volume_.data_offset + 512 + kChecksumOfThirdEntry;
  const uint8_t checksum = open_file(space_.path("a.img"))->head(offset + 1).back();
  space_.overwrite("a.img", offset, {static_cast<uint8_t>(checksum + 1)});
  EXPECT_THAT(listed_names(Card(space_.path("a.img"))), ElementsAre("001_A.PAT", "002_b.pat"));
}

TEST_F(DamagedImage, AnyDamageToItsStructuresGivesFilesOrAnError) {
  const Bytes sound = open_file(space_.path("a.img"))->head(volume_.data_offset + 40 * 512);
  const std::vector<std::pair<uint64_t, int>> regions = {{446, 66},
                                                         {kMiB, 52},
                                                         {volume_.fat_offset, 160},
                                                         {volume_.data_offset, 320},
                                                         {volume_.data_offset + 512, 192}};
  int refused_count = 0;
  check_property(1000, [&] {
    Bytes damaged = sound;
    for (int count = any_int(1, 6); count > 0; --count) {
      const auto [start, size] = regions[any_int(0, 4)];
      damaged[start + any_int(0, size - 1)] = any_int(0, 1) == 0 ? any_int(0, 5) : any_int(0, 255);
    }
    try {
      const auto files = fat32::open_image(bytes_in_memory("image", std::move(damaged)));
      for (const FileTree::Entry& entry : files->list("patterns")) {
        RC_ASSERT(entry.name.find('/') == std::string::npos);
        RC_ASSERT(files->open("patterns/" + entry.name)->read_all().size() <= sound.size());
      }
    } catch (const Error&) {
      ++refused_count;
    }
  });
  EXPECT_THAT(refused_count, AllOf(testing::Gt(100), testing::Lt(1000)));
}

TEST(CardKinds, AreToldFromPatternsAndPictures) {
  const Workspace space;
  space.write("card/patterns/001_a.pat", some_pattern(1));
  space.write("frames/001_a.png", make_grey_png(2, 2, [](int, int, int) { return 0; }));
  space.write("gzip_by_chance.pat", Bytes{0x1F, 0x8B, 8, 0});
  space.patc({"card", "card", "-o", "no_extension"});
  for (const char* name : {"card", "card/patterns", "no_extension"}) {
    EXPECT_TRUE(is_card(space.path(name))) << name;
  }
  for (const char* name : {"card/patterns/001_a.pat", "frames", "gzip_by_chance.pat", "missing"}) {
    EXPECT_FALSE(is_card(space.path(name))) << name;
  }
}

}  // namespace
}  // namespace patc::test
