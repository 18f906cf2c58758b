#include "compiler/csv/csv_table.h"
#include "tests/compiler/motion/scene.h"
#include "tests/support/encodings.h"

namespace patc::test {
namespace {

using testing::ElementsAre;

std::vector<double> column_of(const std::string& text, std::string_view column) {
  const TempDir folder;
  std::vector<double> values;
  for (const CsvNumber& number : CsvTable(folder.write("t.csv", text), column).numbers(column)) {
    values.push_back(number.value);
  }
  return values;
}

TEST(Csv, ReadsWhatSpreadsheetsSave) {
  for (const std::string& text : std::vector<std::string>{
           "t,az\n0,1.5\n1,-20\n", "\uFEFFaz,t\r\n1.5,0\r\n-20,1",
           as_utf16("t\taz\r\n0\t1,5\r\n1\t-20\r\n"), "sep=;\nt;az\n0;1,5\n1;-20\n",
           "Fly 3; run 2, Monday\n\nt,az\n0,1.5\n\n,\n1,-20\n\n",
           "Run,3\nT , AZ ,\n0, 1.5,\n1 ,-20 ,\n", "Az\nt,Az\n0,1.5\n1,-20\n",
           "\"t\",\"az\",\"a \"\"b\"\",\nc\"\n0,\"1,5\",x\n1,\"-20\",\n", "az\n1,5\n-20\n",
           "# made by hand\nt,az\n0,15e-1\n# pause\n1,\u221220\n", "t;az\r0;1.5\r1;-20\r",
           "Path;;\nt;az;note\n0;1,500;a,b\n1;-20;\n"}) {
    EXPECT_THAT(column_of(text, "az"), ElementsAre(1.5, -20)) << text;
  }
  EXPECT_THAT(column_of("0, 1.5\n1, -20\n", "2"), ElementsAre(1.5, -20));
  EXPECT_THROW(column_of("az\n1,5\n-20\n", "1"), InputError);
  EXPECT_THAT(column_of("Title\nheading\n1.5\n-20\n", ""), ElementsAre(1.5, -20));
}

TEST(Csv, NamesTheCauseOfWhatItCannotRead) {
  const TempDir folder;
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"t,az\n0,1\n1,n/a\n", "t.csv:3:3: error: 'n/a' is not a number"},
           {"az\n1\n#N/A\n2\n", "'#N/A' is not a number"},
           {"t,az\n0,1\n1,\n", "no value in column 'az'"},
           {"t,az\n0,1,5\n", "3 cells under 2 headers"},
           {"t,az\n0,\"1,500\"\n", "could be a decimal mark or part thousands"},
           {"t;az\n0;1.500\n1;2,5\n", "has both"},
           {"t,ax\n0,1\n", "did you mean 'ax'"},
           {"az,AZ\n0,1\n", "two columns"},
           {"t,az\n", "no rows of numbers"},
           {"t,az\n0,\"1\n", "never closed"},
           {"t,az\n0,1\n1,400\n", "t.csv:3:3: error: 'radius' must be from 0 to 180"},
           {"t,az\n1,1\n1,2\n", "later than the row before"}}) {
    folder.write("t.csv", text);
    EXPECT_THAT(errors_of(one_pattern("rate: 9, disc: {radius: {csv: t.csv, column: az, time: t}}"),
                          folder),
                testing::HasSubstr(message));
  }
}

TEST(Csv, NeverTakesAMissingFirstValueForTheHeader) {
  for (const char* text : {"speed\nNaN\n1\n", "NA\n1\n", "#N/A\n1\n", "speed\n#DIV/0!\n1\n"}) {
    EXPECT_THAT([&] { column_of(text, "1"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("fill in the value")))
        << text;
  }
  EXPECT_THAT(column_of("#Fly 3\n1\n2\n", "1"), ElementsAre(1, 2));
}

TEST(Csv, ReplaysAPathByRowOrByTime) {
  const TempDir folder;
  folder.write("t.csv", "t,az\n10,340\n10.2,20\n10.3,25\n");
  const auto azimuths = [&](const std::string& keys) {
    const Scene scene = Scene::of_yaml(
        one_pattern("rate: 10, disc: {radius: 5, at: {csv: t.csv, column: az" + keys + "}}"),
        folder);
    std::vector<int> rounded(scene.frame_count());
    for (int frame = 0; frame < scene.frame_count(); ++frame) {
      rounded[frame] = std::lround(scene.centroid_deg(frame).azimuth_rad);
    }
    return rounded;
  };
  EXPECT_THAT(azimuths(""), ElementsAre(-20, 20, 25));
  EXPECT_THAT(azimuths(", unit: px"), ElementsAre(-108, 36, 45));
  EXPECT_THAT(azimuths(", time: t"), ElementsAre(-20, 0, 20, 25));
}

}  // namespace
}  // namespace patc::test
