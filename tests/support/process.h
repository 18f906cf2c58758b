// Running the real programs, as a user would.
#pragma once

#include <sys/types.h>

#include <ostream>
#include <string>
#include <vector>

#include "tests/support/files.h"

namespace patc::test {

struct Outcome {
  int status = 0;  ///< The exit status, or 128 plus the signal that ended it.
  std::string out;
  std::string err;
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

struct Launch {
  std::string folder;                    ///< The working folder; empty for the test's own.
  std::vector<std::string> environment;  ///< NAME=VALUE, added to the test's own.
};

/// A child process. It is killed if it still runs when this is destroyed.
class Process {
 public:
  /// The first word is looked up on PATH, /usr/sbin and /sbin.
  explicit Process(const std::vector<std::string>& command, const Launch& launch = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t pid() const { return pid_; }
  void send_signal(int number) const;

  /// Waits for a whole line of standard output that contains `text`, and returns it. Throws if
  /// none comes within a minute.
  std::string wait_for_line(const std::string& text) const;

  Outcome wait();

 private:
  TempDir streams_;
  pid_t pid_ = -1;
};

Outcome run(const std::vector<std::string>& command, const Launch& launch = {});
Outcome run_patc(std::vector<std::string> arguments, const Launch& launch = {});

/// Runs patc so that the `number`th use of a system call suffers `fault`, in the words of strace.
Outcome run_patc_with_fault(const std::vector<std::string>& arguments, const std::string& folder,
                            const std::string& call, int number, const std::string& fault);

/// Waits until g6-sim is ready, and returns its HOST:PORT.
std::string wait_for_address(const Process& simulator);

}  // namespace patc::test
