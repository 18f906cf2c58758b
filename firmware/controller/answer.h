// What comes of a request.
#pragma once

#include "formats/core/g6_messages.h"

namespace patc::controller {

using g6::Message;
using g6::Status;

class BulkSource;
class Upload;

struct Answer {
  Status status = Status::kOk;
  Message payload;
  /// If set, its bytes follow the reply.
  BulkSource* source = nullptr;
  /// If set, it takes the bytes that follow the request, and then gives the real answer.
  Upload* sink = nullptr;
};

inline Answer done(const Message& payload = Message()) { return {Status::kOk, payload}; }
inline Answer done(std::string_view text) { return done(Message().text(text)); }
inline Answer refusal(std::string_view text) { return {Status::kRefused, Message().text(text)}; }

/// A status with its meaning as the text, or plain success.
inline Answer outcome(Status status) {
  return status == Status::kOk ? done() : Answer{status, Message().text(g6::meaning_of(status))};
}

}  // namespace patc::controller
