#pragma once

#include <string>

#include "formats/io/file_descriptor.h"

namespace patc::test {

/// A loopback port that takes connections, and says nothing until it is told to relay.
class Relay {
 public:
  Relay();

  /// "127.0.0.1:PORT"
  const std::string& address() const { return address_; }
  /// Joins the next client to `server`, and cuts both once the client has sent `byte_count` bytes.
  void relay_until_cut(const std::string& server, size_t byte_count);

 private:
  FileDescriptor listener_;
  std::string address_;
};

}  // namespace patc::test
