#include <gmock/gmock.h>
#include <hwy/targets.h>
#include <sys/stat.h>

#include <nlohmann/json.hpp>

#include "tests/support/locations.h"
#include "tests/support/sets.h"

namespace patc::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Each word gives a pattern whose name is its letter and whose level is its digit.
std::string solids(const std::vector<std::string>& words) {
  std::string yaml = "arena: G6_2x10\npatterns:\n";
  for (const std::string& word : words) {
    yaml += "- {name: " + word.substr(0, 1) + ", solid: " + word.substr(1) + "}\n";
  }
  return yaml;
}

std::tuple<ino_t, time_t, long> identity_of(const std::string& path) {
  struct stat status {};
  EXPECT_EQ(::stat(path.c_str(), &status), 0) << path;
  return {status.st_ino, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

TEST(CardFolder, HasNumberedPatternsAndThreeManifests) {
  const SetFolder folder;
  ASSERT_EQ(
      folder.build(solids({"b1", "a2"}), {}, {"SOURCE_DATE_EPOCH=86400", "TZ=Asia/Tokyo"}).status,
      0);
  EXPECT_THAT(list_names(folder.path("card")),
              ElementsAre("MANIFEST.bin", "MANIFEST.json", "MANIFEST.txt", "patterns"));
  EXPECT_THAT(folder.pattern_names(), ElementsAre("001_b.pat", "002_a.pat"));
  EXPECT_THAT(read_bytes(folder.path("card/MANIFEST.bin")), ElementsAre(2, 0, 0x80, 0x51, 1, 0));
  EXPECT_EQ(read_text(folder.path("card/MANIFEST.txt")),
            "Timestamp: 1970-01-02T00:00:00\r\nSD Drive: (any)\r\nPattern Count: 2\r\n"
            "Pattern Set ID: 44F1D74D\r\n\r\nMapping:\r\n001_b.pat <- b\r\n002_a.pat <- a\r\n");
}

TEST(CardFolder, TheJsonManifestResolvesParametersAndHashesContent) {
  const SetFolder folder;
  ASSERT_EQ(folder
                .build(one_pattern("grating: {period: 20 px, step: 7}") +
                       "  - {name: same, grating: {period: 36, step: 7.2}}\n"
                       "  - {name: other, grating: {period: 36, step: -7.2}}\n")
                .status,
            0);
  const auto patterns =
      nlohmann::json::parse(read_text(folder.path("card/MANIFEST.json")))["patterns"];
  EXPECT_EQ(patterns[1]["id"].get<int>(), 2);
  EXPECT_EQ(patterns[0]["parameters"]["grating"]["period"].get<double>(), 36);
  EXPECT_EQ(patterns[0]["parameters"]["grating"]["step"].get<double>(), 7.2);
  EXPECT_EQ(patterns[0]["hash"].dump(), patterns[1]["hash"].dump());
  EXPECT_NE(patterns[0]["hash"].dump(), patterns[2]["hash"].dump());
}

TEST(CardFolder, UnchangedFilesAreNotTouchedAndLeftoversGo) {
  const SetFolder folder;
  folder.build(solids({"a1", "b2", "c3"}));
  const auto before = identity_of(folder.path("card/patterns/001_a.pat"));
  ASSERT_EQ(folder.build(solids({"a1", "c4"})).status, 0);
  EXPECT_THAT(folder.pattern_names(), ElementsAre("001_a.pat", "002_c.pat"));
  EXPECT_EQ(identity_of(folder.path("card/patterns/001_a.pat")), before);

  const auto manifest_before = identity_of(folder.path("card/MANIFEST.json"));
  folder.build(solids({"a1", "c4"}));
  EXPECT_EQ(identity_of(folder.path("card/MANIFEST.json")), manifest_before);
}

TEST(CardFolder, ADamagedPatternIsWrittenAgain) {
  const SetFolder folder;
  const Bytes whole = folder.build_bytes(solids({"a1"}));
  folder.write("card/patterns/001_a.pat", Bytes(whole.size()));
  EXPECT_TRUE(folder.build_bytes(solids({"a1"})) == whole);
}

TEST(CardFolder, OtherPeoplesFilesStayAndTheirEffectIsTold) {
  const SetFolder folder;
  folder.build(solids({"a1", "b2"}));
  folder.write("card/patterns/001_z.pat", "mine");
  folder.write("card/patterns/notes/today.txt", "mine");
  const Outcome outcome = folder.build(solids({"a3", "c4"}));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("shifts '002_c.pat' from id 2 to 3"));
  EXPECT_THAT(folder.pattern_names(), ElementsAre("001_a.pat", "001_z.pat", "002_c.pat", "notes"));

  EXPECT_THAT(folder.build(solids({"z1"})).err, HasSubstr("patc did not write it"));
  EXPECT_EQ(read_text(folder.path("card/patterns/001_z.pat")), "mine");
}

TEST(CardFolder, AnInputInsideItIsNeverLost) {
  const SetFolder folder;
  folder.build(solids({"x1"}));
  EXPECT_THAT(folder.build(one_pattern("pat: card/patterns/001_x.pat")).err,
              HasSubstr("is an input of this build"));
  EXPECT_THAT(folder.pattern_names(), ElementsAre("001_x.pat"));
}

TEST(CardFolder, OnlyRebuildsOnePatternUnderItsId) {
  const SetFolder folder;
  folder.build(solids({"a1", "b2"}));
  ASSERT_EQ(folder.build(solids({"a3", "b4"}), {"--only", "b"}).status, 0);
  EXPECT_EQ(read_movie(folder.path("card/patterns/001_a.pat")).at(0, 0, 0), 1);
  EXPECT_EQ(read_movie(folder.path("card/patterns/002_b.pat")).at(0, 0, 0), 4);
  EXPECT_THAT(folder.build(solids({"a3"}), {"--only", "b"}).err, HasSubstr("no pattern 'b'"));
}

TEST(CardFolder, BytesDependOnNeitherThreadsNorVectorUnit) {
  const auto manifest_with = [](const std::string& jobs, const std::string& vector_unit) {
    const TempDir card;
    const Outcome outcome =
        run_patc({"build", source_path("examples/demo/demo.yaml"), "-o", card.path(), "-j", jobs},
                 {"", {"PATC_SIMD=" + vector_unit}});
    EXPECT_EQ(outcome.status, 0) << outcome;
    EXPECT_EQ(outcome.err, "");
    return read_text(card.path("MANIFEST.json"));  // It holds the hash of every pattern.
  };
  const std::string plain = manifest_with("1", "off");
  EXPECT_EQ(manifest_with("7", "on"), plain);
  std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  targets.pop_back();  // That one is "off".
  for (const int64_t target : targets) {
    EXPECT_EQ(manifest_with("2", hwy::TargetName(target)), plain) << hwy::TargetName(target);
  }
}

}  // namespace
}  // namespace patc::test
