#include "compiler/arena/inbox.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/core/g6_messages.h"

namespace patc::client {

NoAnswer::NoAnswer(const Link& link, Seconds timeout)
    : Error(fmt::format("{} did not answer within {:g} s", link.name(), timeout.count())) {}

bool Inbox::wait_for_bytes(Seconds timeout) {
  if (unread_.empty()) unread_ = {buffer_.data(), link_.read_some(buffer_, timeout)};
  return !unread_.empty();
}

void Inbox::discard_until_quiet(Seconds timeout) {
  constexpr Seconds kQuietTime(0.05);
  const auto deadline = Clock::now() + timeout;
  for (unread_ = {}; wait_for_bytes(kQuietTime); unread_ = {}) {
    if (Clock::now() > deadline) {
      throw Error(link_.name() + " keeps sending unasked; is it an arena controller?");
    }
  }
}

std::span<const uint8_t> Inbox::take_some(uint64_t limit, Seconds timeout) {
  if (!wait_for_bytes(timeout)) throw NoAnswer(link_, timeout);
  const auto taken = unread_.first(std::min<uint64_t>(limit, unread_.size()));
  unread_ = unread_.subspan(taken.size());
  return taken;
}

Reply Inbox::take_reply(Seconds timeout) {
  constexpr uint8_t kDebugLineStart = 0xFF;  // No reply is that long.
  const auto deadline = Clock::now() + timeout;
  const auto take_byte = [&] { return take_some(1, timeout).front(); };

  Bytes bytes = {take_byte()};
  for (; bytes[0] == kDebugLineStart; bytes[0] = take_byte()) {
    do {
      if (Clock::now() > deadline) throw NoAnswer(link_, timeout);
    } while (take_byte() != '\n');
  }
  while (bytes.size() < g6::reply_size(bytes[0])) bytes.push_back(take_byte());

  const auto reply = g6::decode_reply({bytes.data(), bytes.size()});
  if (!reply) throw Error(link_.name() + " does not answer as an arena controller does");
  return {reply->status, reply->opcode, Bytes(reply->payload.begin(), reply->payload.end())};
}

}  // namespace patc::client
