#include "formats/recording/fault.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/io/error.h"

namespace patc {

std::string Fault::describe() const {
  std::string place;
  if (frame) place += fmt::format("frame {}, ", *frame);
  if (panel) place += fmt::format("panel {}, ", *panel);
  return fmt::format("{}byte {}: {}", place, byte_offset, problem);
}

void FaultList::add(Fault fault) {
  ++total_count_;
  if (kept_.size() < kMaxKept || std::ranges::count(kept_, fault.kind, &Fault::kind) == 0) {
    kept_.push_back(std::move(fault));
  }
}

void FaultList::append(const FaultList& later) {
  for (const Fault& fault : later.kept_) add(fault);
  total_count_ += later.total_count_ - later.kept_.size();
}

void FaultList::throw_if_any(const std::string& file_name) const {
  if (!empty()) throw DataError(fmt::format("{}: {}", file_name, kept_.front().describe()));
}

}  // namespace patc
