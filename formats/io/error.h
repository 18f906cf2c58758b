// The two ways in which host code fails. The command line turns them into exit statuses.
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

namespace patc {

/// The job could not be done. The message is for the user, and names the file concerned.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file could be read, but its content is damaged or not what it should be.
class DataError : public Error {
 public:
  using Error::Error;
};

/// Throws "cannot ACTION PATH: reason" for the system call that has just failed.
[[noreturn]] inline void throw_system_error(const char* action, const std::string& path) {
  const std::string reason = std::generic_category().message(errno);
  throw Error(std::string("cannot ") + action + " " + path + ": " + reason);
}

}  // namespace patc
