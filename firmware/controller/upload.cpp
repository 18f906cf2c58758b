#include "firmware/controller/upload.h"

#include "formats/core/checksums.h"

namespace patc::controller {

Answer Upload::start(const CardPath& target, uint64_t size) {
  if (size > UINT32_MAX) return refusal("a file must be smaller than 4 GiB");
  if (!card_.create(Slot::kUpload, kPartialUploadPath, static_cast<uint32_t>(size))) {
    abandon();
    return refusal(kWriteError);
  }
  folder_ = target.folder;
  name_ = FileName(target.name);
  crc_ = 0;
  return {Status::kOk, Message(), nullptr, this};
}

bool Upload::store(ByteView bytes) {
  if (is_panel_firmware()) crc_ = crc32(bytes.data, bytes.size, crc_);
  return card_.append(Slot::kUpload, bytes);
}

Answer Upload::finish() {
  const bool is_whole = card_.close(Slot::kUpload);
  if (is_whole) player_.release(name_.view());
  if (!is_whole || !card_.rename(kPartialUploadPath, {folder_, name_.view()})) {
    abandon();
    return refusal(kWriteError);
  }
  name_ = {};
  return is_panel_firmware() ? done(Message().u32(crc_)) : done();
}

void Upload::abandon() {
  card_.close(Slot::kUpload);
  card_.remove(kPartialUploadPath);
  name_ = {};
}

}  // namespace patc::controller
