// Files that go from the card to a host.
#pragma once

#include "firmware/controller/answer.h"
#include "firmware/controller/card.h"
#include "firmware/controller/file_name.h"

namespace patc::controller {

/// The raw bytes that follow a bulk reply.
class BulkSource {
 public:
  /// Writes the next bytes, and returns how many. 0 is the end, which a fault brings early.
  /// `capacity` is at least Message::kCapacity.
  virtual size_t produce(uint8_t* out, size_t capacity) = 0;
  /// Called once, whether or not all was sent.
  virtual void end() = 0;

 protected:
  ~BulkSource() = default;
};

class Download final : public BulkSource {
 public:
  explicit Download(Card& card) : card_(card) {}

  bool is_active() const { return !name_.view().empty(); }
  bool is_reading(std::string_view name) const { return name_.view() == name; }

  Answer start(const CardPath& path);
  size_t produce(uint8_t* out, size_t capacity) override;
  void end() override;

 private:
  Card& card_;
  FileName name_;
  uint32_t size_ = 0;
  uint32_t offset_ = 0;
};

}  // namespace patc::controller
