#include "formats/recording/recording.h"

#include <fmt/core.h>

#include <algorithm>
#include <future>

#include "formats/recording/frame_parts.h"

namespace patc {
namespace {

void check_part(const Recording& recording, FramePart part, FaultList& faults) {
  const size_t frame_size = recording.frame_range(0).size;
  const int batch_limit = std::max(1, static_cast<int>(kChunkBytes / frame_size));
  Bytes batch;
  for (int first = part.first_frame; first < part.end_frame; first += batch_limit) {
    const int count = std::min(batch_limit, part.end_frame - first);
    batch.resize(count * frame_size);
    recording.bytes().read(recording.frame_range(first).offset, batch);
    for (int i = 0; i < count; ++i) {
      recording.check_frame(first + i, std::span(batch).subspan(i * frame_size, frame_size),
                            faults);
    }
  }
}

}  // namespace

void Recording::read_frame(int frame, Frame& out) const {
  const ByteRange range = frame_range(frame);
  Bytes stored(range.size);
  bytes().read(range.offset, stored);
  FaultList faults;
  check_frame(frame, stored, faults);
  faults.throw_if_any(bytes().name());
  decode_frame(stored, out);
}

void Recording::check_length(FaultList& faults) const {
  const auto [start, frame_size] = frame_range(0);
  const uint64_t size = bytes().size();
  const uint64_t expected = frame_range(info().frame_count).offset;
  if (size < expected) {
    faults.add({Fault::Kind::kLength,
                fmt::format("the file is cut short: {} frames need {} bytes", info().frame_count,
                            expected),
                size, static_cast<int>((size - start) / frame_size)});
  } else if (size > expected) {
    faults.add({Fault::Kind::kUnnoticed,
                fmt::format("{} stray bytes follow the last frame", size - expected), expected});
  }
}

void Recording::check_frames(FaultList& faults) const {
  const auto [start, frame_size] = frame_range(0);
  const uint64_t stored_bytes = bytes().size() - std::min(start, bytes().size());
  const auto whole_count =
      static_cast<int>(std::min<uint64_t>(info().frame_count, stored_bytes / frame_size));
  const std::vector<FramePart> parts = split_among_cores(whole_count, frame_size);
  std::vector<FaultList> found(parts.size());
  std::vector<std::future<void>> checks;
  for (size_t i = 0; i < parts.size(); ++i) {
    checks.push_back(std::async(i == 0 ? std::launch::deferred : std::launch::async,
                                [&, i] { check_part(*this, parts[i], found[i]); }));
  }
  for (size_t i = 0; i < parts.size(); ++i) {
    // Faults that come before a failure to read still count.
    checks[i].wait();
    faults.append(found[i]);
    checks[i].get();
  }
}

std::unique_ptr<Recording> open_recording(const SharedBytes& bytes) {
  FaultList faults;
  std::unique_ptr<Recording> recording = try_open_recording(bytes, faults);
  faults.throw_if_any(bytes->name());
  return recording;
}

}  // namespace patc
