#include "firmware/controller/session.h"

#include "firmware/controller/download.h"
#include "firmware/controller/upload.h"

namespace patc::controller {

Session::Session(Link& link, LinkKind kind)
    : link_(link),
      kind_(kind),
      parser_(link, buffer_, kind == LinkKind::kSerial ? kSerialPatienceUs : kNetworkPatienceUs) {}

std::optional<g6::Request> Session::poll(Timeline& time, g6::CommandSet commands) {
  if (link_.take_hangup()) reset();
  if (!flush(time)) return std::nullopt;
  if (source_ != nullptr) {
    refill(time);
  } else if (inflow_.remaining > 0) {
    receive(time);
  } else {
    return parser_.poll(time, commands);
  }
  return std::nullopt;
}

void Session::answer(Timeline& time, const g6::Request& request, const Answer& answer) {
  prepare_reply(request.opcode, answer);
  source_ = answer.source;
  const uint64_t now_us = time.now_us();
  inflow_ = {request.opcode, g6::upload_size(request), 0, answer.sink, now_us, now_us};
  // Even a refusal waits for the end of an upload, whose data would otherwise pass for commands.
  if (inflow_.remaining > 0) return;
  unsent_ = reply_.view();
  flush(time);
}

void Session::reset() {
  end_source();
  if (inflow_.sink != nullptr) inflow_.sink->abandon();
  inflow_ = {};
  unsent_ = {};
  stalled_since_us_.reset();
  parser_.reset();
}

void Session::prepare_reply(g6::Opcode opcode, const Answer& answer) {
  reply_ = g6::encode_reply({answer.status, opcode, answer.payload.view()});
}

bool Session::flush(Timeline& time) {
  if (unsent_.size == 0) return true;
  if (const size_t count = link_.write(unsent_); count > 0) {
    unsent_ = unsent_.after(count);
    stalled_since_us_.reset();
    time.wake_now();
    return unsent_.size == 0;
  }
  if (!stalled_since_us_) stalled_since_us_ = time.now_us();
  const bool may_give_up = source_ != nullptr || kind_ == LinkKind::kSerial;
  if (!may_give_up || time.now_us() - *stalled_since_us_ < kSendStallUs) return false;
  end_source();
  unsent_ = {};
  return true;
}

void Session::refill(Timeline& time) {
  unsent_ = {buffer_.data(), source_->produce(buffer_.data(), kChunkSize)};
  if (unsent_.size == 0) end_source();
  time.wake_now();
}

void Session::end_source() {
  if (source_ != nullptr) source_->end();
  source_ = nullptr;
}

void Session::receive(Timeline& time) {
  const size_t wanted = std::min<uint64_t>(inflow_.remaining, kChunkSize - inflow_.buffered);
  const size_t count = link_.read(buffer_.data() + inflow_.buffered, wanted);
  const uint64_t now_us = time.now_us();
  if (count > 0) {
    inflow_.remaining -= count;
    inflow_.buffered += count;
    inflow_.last_heard_us = now_us;
    time.wake_now();
    if (count == wanted) store_received(time);
  }

  if (inflow_.sink != nullptr) {
    if (now_us - inflow_.last_heard_us >= kUploadStallUs) fail_upload(time, "upload timeout");
    return;
  }
  const uint64_t waiting_since_us = std::max(inflow_.last_heard_us, inflow_.drain_start_us);
  if (inflow_.remaining == 0 || now_us >= waiting_since_us + kDrainStallUs ||
      now_us >= inflow_.drain_start_us + kLongestDrainUs) {
    parser_.skip(inflow_.remaining, inflow_.last_heard_us);
    inflow_ = {};
    unsent_ = reply_.view();
    flush(time);
  }
}

void Session::store_received(Timeline& time) {
  const ByteView chunk{buffer_.data(), inflow_.buffered};
  inflow_.buffered = 0;
  if (inflow_.sink == nullptr) return;
  if (!inflow_.sink->store(chunk)) {
    fail_upload(time, Upload::kWriteError);
  } else if (inflow_.remaining == 0) {
    prepare_reply(inflow_.opcode, inflow_.sink->finish());
    inflow_.sink = nullptr;
  }
}

void Session::fail_upload(Timeline& time, std::string_view reason) {
  inflow_.sink->abandon();
  inflow_.sink = nullptr;
  inflow_.drain_start_us = time.now_us();
  prepare_reply(inflow_.opcode, refusal(reason));
}

}  // namespace patc::controller
