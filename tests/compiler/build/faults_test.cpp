// Whatever goes wrong during a build, the old card survives or the new one is whole.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <functional>
#include <map>

#include "formats/io/file_descriptor.h"
#include "tests/support/locations.h"
#include "tests/support/sets.h"

namespace patc::test {
namespace {

using testing::HasSubstr;
using Contents = std::map<std::string, Bytes>;

// One pattern stays, one changes, one is renumbered and one goes.
constexpr std::string_view kOldSet =
    "{arena: G6_2x10, patterns: [{name: a, solid: 1}, {name: b, solid: 2}, {name: c, solid: 3}, "
    "{name: d, solid: 4}]}";
constexpr std::string_view kNewSet =
    "{arena: G6_2x10, patterns: [{name: a, solid: 1}, {name: b, solid: 9}, {name: d, solid: 4}]}";

const std::vector<std::string> kNewBuild = {"build", "new.yaml", "-o", "card", "-j1"};

class BuildFaults : public testing::Test {
 protected:
  BuildFaults() {
    folder_.write("new.yaml", kNewSet);
    folder_.build(kNewSet);
    new_patterns_ = patterns();
    restore_old_card();
    old_patterns_ = patterns();
  }

  Contents patterns() const {
    Contents contents;
    for (const std::string& name : folder_.pattern_names()) {
      contents[name] = read_bytes(folder_.path("card/patterns/" + name));
    }
    return contents;
  }

  bool has_old_card() const { return patterns() == old_patterns_; }
  bool has_new_card() const { return patterns() == new_patterns_; }

  /// A build must clear up whatever an interrupted one left.
  void restore_old_card() const {
    const Outcome outcome = folder_.build(kOldSet);
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(list_names(folder_.path("card")).size(), 4);
  }

  static std::vector<std::string> new_build(std::vector<std::string> wrapper = {}) {
    wrapper.push_back(program_path("patc"));
    wrapper.insert(wrapper.end(), kNewBuild.begin(), kNewBuild.end());
    return wrapper;
  }

  Outcome build_new(std::vector<std::string> wrapper) const {
    // The leak checker cannot work under a tracer.
    return run(new_build(std::move(wrapper)), {folder_.path(), {"ASAN_OPTIONS=detect_leaks=0"}});
  }

  Outcome build_new_with(const std::string& call, int number, const std::string& fault) const {
    return run_patc_with_fault(kNewBuild, folder_.path(), call, number, fault);
  }

  FileDescriptor lock_card() const {
    FileDescriptor card(::open(folder_.path("card").c_str(), O_RDONLY | O_CLOEXEC));
    EXPECT_EQ(::flock(card.get(), LOCK_EX), 0);
    return card;
  }

  /// A build reads its set, and then opens the card folder to lock it.
  void wait_until_queued(const Process& build) const {
    struct stat card {};
    ASSERT_EQ(::stat(folder_.path("card").c_str(), &card), 0);
    const std::string process = "/proc/" + std::to_string(build.pid());
    for (int attempt = 0; attempt < 6000; ++attempt, ::usleep(10'000)) {
      // Until it becomes patc, the child holds a copy of this test's own lock.
      std::string program;
      std::ifstream(process + "/comm") >> program;
      for (int fd = 3; fd < 16 && program == "patc"; ++fd) {
        const std::string path = process + "/fd/" + std::to_string(fd);
        struct stat open {};
        if (::stat(path.c_str(), &open) == 0 && open.st_ino == card.st_ino) return;
      }
    }
    FAIL() << "the build never asked for the lock";
  }

  /// The change comes after the set is read, and before any frame is drawn.
  void expect_change_named(const std::string& keys, const std::string& input,
                           const std::function<void()>& change) const {
    folder_.write("new.yaml", one_pattern(keys));
    FileDescriptor lock = lock_card();
    Process build(new_build(), {folder_.path()});
    wait_until_queued(build);
    change();
    lock = FileDescriptor();
    const Outcome outcome = build.wait();
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(input + " changed while it was being read"));
    EXPECT_TRUE(has_old_card());
  }

  SetFolder folder_;
  Contents old_patterns_;
  Contents new_patterns_;
};

TEST_F(BuildFaults, AKillAtAnyMomentLeavesOneWholeSet) {
  int old_count = 0;
  int new_count = 0;
  for (const std::string call : {"?mkdir,?mkdirat", "write", "?link,?linkat", "?rename,?renameat",
                                 "renameat2", "?unlink", "unlinkat"}) {
    for (int number = 1; build_new_with(call, number, "signal=KILL").status == 128 + 9; ++number) {
      ASSERT_TRUE(has_old_card() || has_new_card()) << call << " " << number;
      ++(has_old_card() ? old_count : new_count);
      restore_old_card();
      ASSERT_TRUE(has_old_card()) << call << " " << number;
    }
    ASSERT_TRUE(has_new_card()) << call;
    restore_old_card();
  }
  EXPECT_GT(old_count, 10);
  EXPECT_GT(new_count, 3);
}

TEST_F(BuildFaults, VerifyNamesABuildThatWasKilledWhileCommitting) {
  ASSERT_EQ(build_new_with("renameat2", 1, "signal=KILL").status, 128 + SIGKILL);
  const auto verify = [&] { return run_patc({"verify", "--strict", folder_.path("card")}); };
  EXPECT_THAT(verify().out, HasSubstr("a build into this card did not finish"));
  restore_old_card();
  EXPECT_EQ(verify().status, 0);
}

TEST_F(BuildFaults, CtrlCClearsUpOrFinishesTheCommit) {
  struct Moment {
    const char* call;
    int signal;
    bool is_committing;
  };
  for (const Moment& moment :
       {Moment{"write", SIGINT, false}, Moment{"write", SIGHUP, false},
        Moment{"?rename,?renameat", SIGTERM, true}, Moment{"renameat2", SIGINT, true}}) {
    SCOPED_TRACE(moment.call);
    const Outcome outcome =
        build_new_with(moment.call, 1, "signal=" + std::to_string(moment.signal));
    EXPECT_EQ(outcome.status, 128 + moment.signal);
    EXPECT_EQ(list_names(folder_.path("card")).size(), 4);
    EXPECT_EQ(folder_.build(moment.is_committing ? kNewSet : kOldSet, {"--check"}).status, 0);
    restore_old_card();
  }
}

TEST_F(BuildFaults, AnIgnoredSignalStaysIgnored) {
  EXPECT_EQ(
      build_new({"nohup", "strace", "-o", "/dev/null", "-e", "inject=write:signal=HUP"}).status, 0);
  EXPECT_TRUE(has_new_card());
}

TEST_F(BuildFaults, AFullDiskIsNamed) {
  int refusal_count = 0;
  for (const std::string call : {"write", "fdatasync"}) {
    for (int number = 1; number < 100; ++number) {
      const Outcome outcome = build_new_with(call, number, "error=ENOSPC");
      if (has_new_card()) break;
      ++refusal_count;
      EXPECT_EQ(outcome.status, 2);
      EXPECT_THAT(outcome.err, HasSubstr("No space left on device"));
      EXPECT_TRUE(has_old_card());
      EXPECT_EQ(list_names(folder_.path("card")).size(), 4);
    }
    restore_old_card();
  }
  EXPECT_GT(refusal_count, 10);
}

TEST_F(BuildFaults, AReadOnlyFolderIsNamed) {
  // Root may write anywhere, until it gives up that power.
  const auto as_plain_user =
      ::geteuid() == 0 ? std::vector<std::string>{"setpriv", "--bounding-set=-dac_override",
                                                  "--inh-caps=-dac_override"}
                       : std::vector<std::string>{};
  for (const std::string locked : {"card", "card/patterns"}) {
    ::chmod(folder_.path(locked).c_str(), 0555);
    const Outcome outcome = build_new(as_plain_user);
    ::chmod(folder_.path(locked).c_str(), 0755);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(locked + ": Permission denied"));
    EXPECT_TRUE(has_old_card());
  }
}

TEST_F(BuildFaults, TwoBuildsTakeTurns) {
  FileDescriptor lock = lock_card();
  Process first(new_build(), {folder_.path()});
  Process second({program_path("patc"), "build", "set.yaml", "-o", "card"}, {folder_.path()});
  wait_until_queued(first);
  wait_until_queued(second);
  EXPECT_TRUE(has_old_card());
  lock = FileDescriptor();
  EXPECT_EQ(first.wait().status, 0);
  EXPECT_EQ(second.wait().status, 0);
  ASSERT_TRUE(has_old_card() || has_new_card());
  EXPECT_EQ(folder_.build(has_old_card() ? kOldSet : kNewSet, {"--check"}).status, 0);
}

TEST_F(BuildFaults, AClosedPipeIsNamedAndTheCardIsWhole) {
  const Outcome outcome =
      build_new({"bash", "-c", R"(exec > >(:); wait $!; exec "$@")", "closed-pipe"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("Broken pipe"));
  EXPECT_TRUE(has_new_card());
}

TEST_F(BuildFaults, AnInputThatChangesWhileItIsReadIsNamed) {
  const auto write_input = [&](int level) {
    folder_.write("input.pat", make_pattern(header_for("G6_2x10", 16, level),
                                            [=](int, int, int) { return level; }));
  };
  write_input(1);
  expect_change_named("pat: input.pat", "input.pat", [&] { write_input(2); });
}

TEST_F(BuildFaults, APictureThatChangesDuringTheBuildIsNamed) {
  const Bytes plain = make_grey_png(200, 40, [](int, int, int) { return 100; });
  const Bytes ramp = make_grey_png(200, 40, [](int, int x, int) { return x; });
  for (const char* name : {"in/1.png", "in/2.png"}) folder_.write(name, plain);
  expect_change_named("images: in", "in/2.png", [&] { folder_.write("in/2.png", ramp); });
}

TEST_F(BuildFaults, ASetThatChangesDuringTheBuildIsNamed) {
  expect_change_named("solid: 1", "new.yaml", [&] { folder_.write("new.yaml", kNewSet); });
}

TEST_F(BuildFaults, AFullStandardOutputIsNamedByEveryCommand) {
  for (const std::string words : {"--help", "--version", "schema", "verify card", "preview card",
                                  "inspect card --pattern 1 --frame 0"}) {
    const Outcome outcome = run(
        {"bash", "-c", "\"$0\" " + words + " >/dev/full", program_path("patc")}, {folder_.path()});
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_THAT(outcome.err, HasSubstr("cannot write to standard output: No space")) << words;
  }
}

TEST(Help, NeedsNoVectorUnit) {
  const Launch unknown_unit{.environment = {"PATC_SIMD=unknown"}};
  EXPECT_EQ(run_patc({"--help"}, unknown_unit).status, 0);
  EXPECT_EQ(run_patc({"--version"}, unknown_unit).status, 0);
  EXPECT_EQ(run_patc({"schema"}, unknown_unit).status, 2);
}

}  // namespace
}  // namespace patc::test
