#include "tests/support/process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "formats/io/error.h"
#include "tests/support/locations.h"

namespace patc::test {
namespace {

[[noreturn]] void become(std::vector<std::string> command, Launch launch, const TempDir& streams) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  ::dup2(::open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  ::dup2(::open(streams.path("out").c_str(), O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
  ::dup2(::open(streams.path("err").c_str(), O_WRONLY | O_CLOEXEC), STDERR_FILENO);

  const char* path = std::getenv("PATH");
  ::setenv("PATH", (std::string(path != nullptr ? path : "") + ":/usr/sbin:/sbin").c_str(), 1);
  ::unsetenv("SOURCE_DATE_EPOCH");
  // By default a sanitizer exits with 1, which a test could take for a verdict on the data.
  ::setenv("ASAN_OPTIONS", "exitcode=99", 0);
  ::setenv("UBSAN_OPTIONS", "exitcode=99", 0);
  for (std::string& variable : launch.environment) ::putenv(variable.data());

  std::vector<char*> arguments(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
  if (launch.folder.empty() || ::chdir(launch.folder.c_str()) == 0) {
    ::execvp(arguments[0], arguments.data());
  }
  std::perror(arguments[0]);
  ::_exit(127);
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "status " << outcome.status << "\n" << outcome.out << outcome.err;
}

Process::Process(const std::vector<std::string>& command, const Launch& launch) {
  streams_.write("out", "");
  streams_.write("err", "");
  pid_ = ::fork();
  if (pid_ < 0) throw_system_error("start", command.front());
  if (pid_ == 0) become(command, launch, streams_);
}

Process::~Process() {
  if (pid_ <= 0) return;
  send_signal(SIGKILL);
  ::waitpid(pid_, nullptr, 0);
}

void Process::send_signal(int number) const {
  if (pid_ > 0) ::kill(pid_, number);
}

std::string Process::wait_for_line(const std::string& text) const {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (std::chrono::steady_clock::now() < deadline) {
    std::ifstream out(streams_.path("out"));
    for (std::string line; std::getline(out, line) && !out.eof();) {
      if (line.find(text) != std::string::npos) return line;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  throw Error("no line with \"" + text + "\" came: " + read_text(streams_.path("err")));
}

Outcome Process::wait() {
  int status = 0;
  if (::waitpid(pid_, &status, 0) < 0) throw_system_error("wait for", "a child process");
  pid_ = -1;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_text(streams_.path("out")), read_text(streams_.path("err"))};
}

Outcome run(const std::vector<std::string>& command, const Launch& launch) {
  return Process(command, launch).wait();
}

Outcome run_patc(std::vector<std::string> arguments, const Launch& launch) {
  arguments.insert(arguments.begin(), program_path("patc"));
  return run(arguments, launch);
}

Outcome run_patc_with_fault(const std::vector<std::string>& arguments, const std::string& folder,
                            const std::string& call, int number, const std::string& fault) {
  const std::string injection = "inject=" + call + ":" + fault + ":when=" + std::to_string(number);
  // A suite that runs in the background inherits ignored signals.
  std::vector<std::string> command = {"env",     "--default-signal",  "strace",
                                      "-o",      "/dev/null",         "-e",
                                      injection, program_path("patc")};
  command.insert(command.end(), arguments.begin(), arguments.end());
  // The leak checker cannot work under a tracer.
  return run(command, {folder, {"ASAN_OPTIONS=detect_leaks=0"}});
}

std::string wait_for_address(const Process& simulator) {
  const std::string line = simulator.wait_for_line("listening on 127.0.0.1:");
  return line.substr(line.rfind(' ') + 1);
}

}  // namespace patc::test
