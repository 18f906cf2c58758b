#include "firmware/sim/pseudo_terminal.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>
#include <tuple>

#include "compiler/files/paths.h"
#include "formats/io/error.h"
#include "formats/io/file_descriptor.h"

namespace patc::sim {
namespace {

FileDescriptor open_device(const std::string& path) {
  return FileDescriptor(::open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
}

/// Otherwise a host that sets no modes would have replies echoed and line ends changed.
bool make_raw(const FileDescriptor& device) {
  termios modes{};
  if (::tcgetattr(device.get(), &modes) != 0) return false;
  ::cfmakeraw(&modes);
  return ::tcsetattr(device.get(), TCSANOW, &modes) == 0;
}

/// Empty unless `path` is a symbolic link.
std::string link_target(const std::string& path) {
  char target[PATH_MAX];
  const ssize_t size = ::readlink(path.c_str(), target, sizeof target);
  return size > 0 ? std::string(target, size) : "";
}

/// Terminals' numbers are used again, so one that is newer than the link is not the one it named.
bool has_outlived_its_terminal(const std::string& link_path) {
  struct stat link {};
  struct stat terminal {};
  if (::lstat(link_path.c_str(), &link) != 0 || ::stat(link_path.c_str(), &terminal) != 0) {
    return true;
  }
  return std::tie(terminal.st_ctim.tv_sec, terminal.st_ctim.tv_nsec) >
         std::tie(link.st_ctim.tv_sec, link.st_ctim.tv_nsec);
}

}  // namespace

PseudoTerminal::PseudoTerminal(boost::asio::io_context& io, Simulator& simulator,
                               std::string link_path)
    : StreamLink(io, simulator, controller::LinkKind::kSerial), link_path_(std::move(link_path)) {
  FileDescriptor master(::posix_openpt(O_RDWR | O_NOCTTY));
  const bool is_ready =
      master.is_open() && ::grantpt(master.get()) == 0 && ::unlockpt(master.get()) == 0;
  const char* name = is_ready ? ::ptsname(master.get()) : nullptr;
  if (name == nullptr) throw_system_error("make a pseudo-terminal for", link_path_);
  device_path_ = name;
  if (!make_raw(open_device(device_path_))) throw_system_error("set up", device_path_);
  open(master.release());
  make_link();
}

PseudoTerminal::~PseudoTerminal() {
  if (link_target(link_path_) == device_path_) ::unlink(link_path_.c_str());
}

void PseudoTerminal::make_link() {
  // A simulator that was killed leaves its link behind. Anything else there is somebody's file.
  const std::string old_target = link_target(link_path_);
  if (!old_target.empty() && folder_of(old_target) == folder_of(device_path_)) {
    if (old_target != device_path_ && !has_outlived_its_terminal(link_path_)) {
      throw Error(link_path_ + " leads to a terminal that is in use; give --pty another path");
    }
    ::unlink(link_path_.c_str());
  }
  if (::symlink(device_path_.c_str(), link_path_.c_str()) != 0) {
    throw_system_error("make the link", link_path_);
  }
}

void PseudoTerminal::on_host_gone() {
  // Replies that it left unread must not reach the next host.
  ::tcflush(open_device(device_path_).get(), TCIFLUSH);
}

}  // namespace patc::sim
