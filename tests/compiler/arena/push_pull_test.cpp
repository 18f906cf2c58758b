#include <gmock/gmock.h>
#include <unistd.h>

#include "compiler/arena/pull.h"
#include "compiler/arena/push.h"
#include "tests/compiler/arena/cards.h"
#include "tests/compiler/arena/lab_firmware.h"

namespace patc::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class PushPull : public testing::Test {
 protected:
  client::PushResult push(const Files& files, bool deletes_extras = false) {
    const TempDir local;
    return push(client::read_patterns_to_push(write_card(local, "card", files), diagnostics),
                deletes_extras);
  }

  client::PushResult push(const std::vector<client::LocalPattern>& patterns, bool deletes_extras) {
    client::Controller controller = firmware.connect();
    const auto note = [&](const std::string& change) { changes.push_back(change); };
    return client::push(controller, patterns, {deletes_extras, no_progress, note}, diagnostics);
  }

  int pull() {
    client::Controller controller = firmware.connect();
    return client::pull(controller, dir.path("copy"), no_progress);
  }

  const Bytes a = marked_pattern(1, 1);
  const Bytes b = marked_pattern(2, 1);
  const Bytes c = marked_pattern(3, 1);
  const client::TransferProgress no_progress = [](const std::string&, uint64_t, uint64_t) {};
  LabFirmware firmware;
  Diagnostics diagnostics;
  std::vector<std::string> changes;
  TempDir dir;
};

TEST_F(PushPull, PushSendsOnlyWhatDiffers) {
  firmware.prints_debug_lines = true;
  firmware.files = {{"001_a.pat", a}, {"002_b.pat", c}, {"003_c.pat", {1, 2, 3}}};
  const Files card = {{"001_a.pat", a}, {"002_b.pat", b}, {"003_c.pat", c}, {"004_d.pat", a}};
  const client::PushResult result = push(card);
  EXPECT_TRUE(firmware.files == card);
  EXPECT_EQ(result.unchanged_count, 1);
  EXPECT_EQ(firmware.upload_count, 3);
  EXPECT_EQ(push(card).sent_count, 0);
  EXPECT_EQ(firmware.upload_count, 3);
  EXPECT_EQ(firmware.glyph_count, 0);
}

TEST_F(PushPull, PushKeepsExtrasAndSaysWhichShiftIds) {
  firmware.files = {{"zebra.pat", c}};
  EXPECT_TRUE(push({{"001_a.pat", a}, {"002_b.pat", b}}).has_same_ids);
  EXPECT_THAT(diagnostics.render(), HasSubstr("zebra.pat, which changes no id"));

  firmware.files["001_old.pat"] = c;
  EXPECT_FALSE(push({{"001_a.pat", a}, {"002_b.pat", b}}).has_same_ids);
  EXPECT_THAT(diagnostics.render(),
              HasSubstr("001_old.pat, which shifts the ids after it: 002_b.pat is 3 there, not 2"));
  EXPECT_EQ(firmware.files.size(), 4);
}

TEST_F(PushPull, PushWithDeleteRenamesWhatOnlyMoved) {
  firmware.files = {{"001_b.pat", b}, {"002_c.pat", c}};
  const Files card = {{"001_a.pat", a}, {"002_b.pat", b}};
  push(card, true);
  EXPECT_TRUE(firmware.files == card);
  EXPECT_THAT(changes, ElementsAre("renamed 001_b.pat to 002_b.pat", "deleted 002_c.pat",
                                   HasSubstr("sent 001_a.pat")));
}

TEST_F(PushPull, PushMindsNamesThatDifferOnlyInCase) {
  firmware.files = {{"000_moved.pat", a}, {"001_A.pat", a}};
  const Files card = {{"001_a.pat", a}};
  EXPECT_THAT(thrown_by<Error>([&] { push(card); }), HasSubstr("cannot stand beside"));
  push(card, true);
  EXPECT_TRUE(firmware.files == card);
  EXPECT_THAT(thrown_by<Error>([&] {
                push({{"a.pat", a}, {"A.pat", b}});
              }),
              HasSubstr("letter case"));
}

TEST_F(PushPull, PushRefusesToOverfillTheController) {
  for (int i = 0; i < 256; ++i) firmware.files["z" + std::to_string(i) + ".pat"] = {};
  EXPECT_THAT(thrown_by<Error>([&] { push({{"a.pat", a}}); }), HasSubstr("holds 256 patterns"));
  EXPECT_TRUE(firmware.is_displaying);
}

TEST_F(PushPull, PushTouchesNothingIfAPatternIsDamaged) {
  Bytes damaged = b;
  damaged[100] ^= 1;
  firmware.files = {{"old.pat", c}};
  EXPECT_THROW(push(Files{{"001_a.pat", a}, {"002_b.pat", damaged}}, true), DataError);
  EXPECT_THAT(diagnostics.render(), HasSubstr("002_b.pat: frame 0"));
  EXPECT_EQ(firmware.files.size(), 1);
  EXPECT_TRUE(firmware.is_displaying);
}

TEST_F(PushPull, PushNoticesACardThatStoresWrongly) {
  firmware.corrupts_uploads = true;
  EXPECT_THAT(thrown_by<DataError>([&] {
                push({{"a.pat", a}});
              }),
              HasSubstr("reads back differently"));
}

TEST_F(PushPull, PushCutAtAnyRequestIsFinishedByTheNext) {
  const Files before = {{"001_a.pat", c}, {"003_b.pat", b}};
  const Files card = {{"001_a.pat", a}, {"002_b.pat", b}};
  const auto patterns = client::read_patterns_to_push(write_card(dir, "card", card), diagnostics);
  firmware.files = before;
  push(patterns, true);
  const size_t total = SIZE_MAX - firmware.bytes_until_cut;
  // No request is shorter than two bytes; the middle of the upload is all alike.
  for (size_t cut = 50; cut<total; cut += cut> 150 && cut < total - 300 ? 200 : 2) {
    firmware.files = before;
    firmware.bytes_until_cut = cut;
    EXPECT_THROW(push(patterns, true), Error);
    if (cut < a.size()) {
      EXPECT_TRUE(firmware.files["001_a.pat"] == c) << cut;
    }
    firmware.bytes_until_cut = SIZE_MAX;
    push(patterns, true);
    ASSERT_TRUE(firmware.files == card) << cut;
  }
}

TEST_F(PushPull, ACutUploadOnASerialLineIsWaitedOut) {
  firmware.is_serial = true;
  firmware.receive(Bytes{0x85, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0});
  client::Controller controller = firmware.connect();
  EXPECT_THROW(controller.command_set(), client::NoAnswer);
  controller.wait_out_cut_upload();
  EXPECT_EQ(controller.command_set(), g6::CommandSet::kCurrent);
}

TEST_F(PushPull, PullCopiesEvenDamagedFilesAndCanBeRepeated) {
  firmware.files = {{"001_a.pat", a}, {"002_empty.pat", {}}};
  EXPECT_EQ(pull(), 2);
  EXPECT_EQ(pull(), 2);
  EXPECT_TRUE(read_card(dir.path("copy")) == firmware.files);
  EXPECT_THAT(read_text(dir.path("copy/MANIFEST.txt")), HasSubstr("001_a.pat <- a\r\n"));
}

TEST_F(PushPull, PullReplacesNothing) {
  write_card(dir, "copy", {{"a.pat", b}});
  firmware.files = {{"a.pat", a}};
  EXPECT_THAT(thrown_by<Error>([&] { pull(); }), HasSubstr("a.pat differs from the controller's"));
  firmware.files = {{"b.pat", a}};
  EXPECT_THAT(thrown_by<Error>([&] { pull(); }), HasSubstr("a.pat is not on the controller"));
  EXPECT_TRUE(read_card(dir.path("copy")) == (Files{{"a.pat", b}}));
}

TEST_F(PushPull, PullStaysInsideItsFolder) {
  const std::string with_nul("x\0.pat", 6);
  for (const std::string& name : std::vector<std::string>{"../x.pat", "a/../../x.pat", "/x.pat",
                                                          "a\\x.pat", "..", "", "x.sh", with_nul}) {
    firmware.files = {{"0.pat", a}, {name, a}};
    EXPECT_THROW(pull(), DataError) << name;
    EXPECT_THAT(list_names(dir.path()), testing::IsEmpty());
  }
  dir.write("copy/patterns/note.txt", "");
  ASSERT_EQ(::symlink(dir.path("outside").c_str(), dir.path("copy/patterns/x.pat").c_str()), 0);
  firmware.files = {{"x.pat", a}};
  EXPECT_THROW(pull(), Error);
  EXPECT_FALSE(dir.has("outside"));
}

TEST_F(PushPull, PullLeavesNoPartOfAFile) {
  firmware.files = {{"a.pat", a}};
  firmware.canned_replies[0x84] = {10, 0, 0x84, 9, 0, 0, 0, 0, 0, 0, 0, 'G', '6'};
  EXPECT_THROW(pull(), client::NoAnswer);
  EXPECT_THAT(list_names(dir.path("copy/patterns")), testing::IsEmpty());
}

}  // namespace
}  // namespace patc::test
