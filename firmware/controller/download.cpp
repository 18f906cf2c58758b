#include "firmware/controller/download.h"

#include <algorithm>

namespace patc::controller {

Answer Download::start(const CardPath& path) {
  const std::optional<uint32_t> size = card_.open(Slot::kDownload, path);
  if (!size) return refusal(g6::meaning_of(Status::kUnreadableFile));
  name_ = FileName(path.name);
  size_ = *size;
  offset_ = 0;
  return {Status::kOk, Message().u64(size_), this};
}

size_t Download::produce(uint8_t* out, size_t capacity) {
  const size_t count = std::min<size_t>(capacity, size_ - offset_);
  if (count == 0 || !card_.read(Slot::kDownload, offset_, out, count)) return 0;
  offset_ += count;
  return count;
}

void Download::end() {
  card_.close(Slot::kDownload);
  name_ = {};
}

}  // namespace patc::controller
