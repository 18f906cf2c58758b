#include "compiler/arena/stream.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/g6/pattern_file.h"

namespace patc::client {
namespace {

/// A .g6stream holds messages. A pattern's frame becomes one by trading its CRC for a head.
void read_stream_message(const Recording& file, int frame, Bytes& message) {
  ByteRange range = file.frame_range(frame);
  g6::Message head;
  if (g6::is_pattern_file(file)) {
    range.size -= g6::kFrameCrcSize;
    head = g6::encode_stream_head(range.size);
  }
  message.resize(head.size() + range.size);
  std::ranges::copy(head, message.begin());
  file.bytes().read(range.offset, std::span(message).subspan(head.size()));
}

}  // namespace

StreamReport stream(Controller& controller, const Recording& file, double rate_hz,
                    uint64_t frame_count, const Pacer& pacer) {
  const RecordingInfo& info = file.info();
  const std::string purpose =
      fmt::format("show a frame for {}x{} panels", info.panel_rows, info.panel_cols);
  Bytes message;
  read_stream_message(file, 0, message);

  const Clock::time_point start = pacer.now();
  const auto time_of = [&](uint64_t frame) {
    return start + std::chrono::round<Clock::duration>(Seconds(frame / rate_hz));
  };
  StreamReport report;
  while (pacer.sleep_until(time_of(report.sent_count)) && report.sent_count < frame_count) {
    controller.exchange(purpose, g6::Opcode::kStreamFrame, message);
    const Clock::time_point taken = pacer.now();
    report.worst_delay = std::max<Seconds>(report.worst_delay, taken - time_of(report.sent_count));
    ++report.sent_count;
    if (taken > time_of(report.sent_count)) ++report.late_count;
    read_stream_message(file, static_cast<int>(report.sent_count % info.frame_count), message);
  }
  report.elapsed = std::max(pacer.now(), time_of(report.sent_count)) - start;
  return report;
}

}  // namespace patc::client
