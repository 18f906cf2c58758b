// Produces the frames of many files on all threads, and hands them on in order, in bounded memory.
#pragma once

#include <span>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc {

/// The bytes of one file: a header, then frames of one size.
class FileContent {
 public:
  virtual ~FileContent() = default;

  virtual Bytes header() const = 0;
  virtual int frame_count() const = 0;
  virtual size_t frame_size() const = 0;

  /// Fills `out` with whole, verified frames from `first_frame` on. Called from any thread.
  virtual void produce(int first_frame, std::span<uint8_t> out) const = 0;
};

/// Is called for one file after another, and never from two threads at once.
class ContentSink {
 public:
  virtual ~ContentSink() = default;

  virtual void begin_file(size_t index) = 0;
  virtual void write(std::span<const uint8_t> bytes) = 0;
  virtual void end_file() = 0;
};

/// A `thread_count` of 0 means one for each core. Of several failures, the one that is earliest in
/// the output is thrown, so that messages do not depend on timing.
void run_pipeline(const std::vector<const FileContent*>& files, int thread_count,
                  ContentSink& sink);

}  // namespace patc
