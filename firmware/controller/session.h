// The conversation on one link: its requests, its replies and the transfer that it has under way.
#pragma once

#include "firmware/controller/answer.h"
#include "firmware/controller/request_parser.h"

namespace patc::controller {

enum class LinkKind : uint8_t {
  /// Loses no byte, but may pause in mid-message to resend a packet.
  kNetwork,
  /// A host may leave, or stop reading, without a sign.
  kSerial,
};

/// How many TCP clients a port serves at once. A further one displaces the longest silent, so
/// clients that vanished cannot lock others out.
inline constexpr size_t kNetworkClientCount = 3;

class Session {
 public:
  /// On serial, less than the 500 ms after which the labs' client tries again.
  static constexpr uint64_t kSerialPatienceUs = 400 * kUsPerMs;
  static constexpr uint64_t kNetworkPatienceUs = kUsPerS;
  static constexpr uint64_t kSendStallUs = 2 * kUsPerS;
  static constexpr uint64_t kUploadStallUs = 30 * kUsPerS;
  /// These two limit the wait for the rest of an upload that has been refused or has failed.
  static constexpr uint64_t kDrainStallUs = 5 * kUsPerS;
  static constexpr uint64_t kLongestDrainUs = 15 * kUsPerS;
  /// The most that a transfer moves in one pass.
  static constexpr size_t kChunkSize = 4096;

  Session(Link& link, LinkKind kind);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// Does a bounded piece of work. A request must be answered before the next call.
  std::optional<g6::Request> poll(Timeline& time, g6::CommandSet commands);
  void answer(Timeline& time, const g6::Request& request, const Answer& answer);

  /// Abandons everything under way. Call it before the session or its controller goes away.
  void reset();

 private:
  /// The raw bytes that follow the head of an upload.
  struct Inflow {
    g6::Opcode opcode = g6::Opcode::kUpload;
    uint64_t remaining = 0;
    size_t buffered = 0;
    Upload* sink = nullptr;  ///< Null while the bytes are only drained.
    uint64_t last_heard_us = 0;
    uint64_t drain_start_us = 0;
  };

  /// Returns whether nothing is left to send.
  bool flush(Timeline& time);
  void refill(Timeline& time);
  void end_source();
  void receive(Timeline& time);
  void store_received(Timeline& time);
  void fail_upload(Timeline& time, std::string_view reason);
  void prepare_reply(g6::Opcode opcode, const Answer& answer);

  Link& link_;
  LinkKind kind_;
  /// Holds a request or a chunk of a transfer; a link never has both at once.
  RequestParser::Buffer buffer_;
  RequestParser parser_;

  Message reply_;
  ByteView unsent_;
  std::optional<uint64_t> stalled_since_us_;
  BulkSource* source_ = nullptr;
  Inflow inflow_;
};

}  // namespace patc::controller
