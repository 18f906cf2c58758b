#include "compiler/build/pipeline.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <exception>
#include <mutex>

namespace patc {
namespace {

constexpr int kBatchesPerThread = 4;

struct Batch {
  size_t file = 0;
  int first_frame = 0;
  int frame_count = 0;
  Bytes bytes;
  std::exception_ptr failure;
};

/// Large batches save system calls, but a small build would spend longer on mapping their pages.
size_t batch_bytes_for(const std::vector<const FileContent*>& files) {
  size_t total_bytes = 0;
  for (const FileContent* file : files) total_bytes += file->frame_count() * file->frame_size();
  return std::clamp(total_bytes / 128, kChunkBytes / 4, kChunkBytes);
}

/// Cuts the files into batches. They leave the pipeline in order, so a ring of as many as may be in
/// flight can be reused.
class Batcher {
 public:
  Batcher(const std::vector<const FileContent*>& files, int thread_count)
      : files_(files),
        batch_bytes_(batch_bytes_for(files)),
        ring_(thread_count * kBatchesPerThread) {}

  size_t max_in_flight() const { return ring_.size(); }

  /// Null after the last.
  Batch* next() {
    if (file_ == files_.size()) return nullptr;
    const FileContent& content = *files_[file_];
    // A short pattern is cut finer, since its frames may be slow to draw.
    const size_t limit = std::max<size_t>(
        1, std::min(batch_bytes_ / content.frame_size(), content.frame_count() / ring_.size()));
    Batch& batch = ring_[issued_count_++ % ring_.size()];
    batch.file = file_;
    batch.first_frame = frame_;
    batch.frame_count = std::min(static_cast<int>(limit), content.frame_count() - frame_);
    frame_ += batch.frame_count;
    if (frame_ == content.frame_count()) {
      ++file_;
      frame_ = 0;
    }
    return &batch;
  }

 private:
  const std::vector<const FileContent*>& files_;
  size_t batch_bytes_;
  std::vector<Batch> ring_;
  size_t issued_count_ = 0;
  size_t file_ = 0;
  int frame_ = 0;
};

/// Hands out the buffer that was used last, since its pages are mapped and in the cache.
class SpareBuffers {
 public:
  Bytes take() {
    const std::scoped_lock lock(mutex_);
    if (spares_.empty()) return {};
    Bytes bytes = std::move(spares_.back());
    spares_.pop_back();
    return bytes;
  }

  void give_back(Bytes bytes) {
    const std::scoped_lock lock(mutex_);
    spares_.push_back(std::move(bytes));
  }

 private:
  std::mutex mutex_;
  std::vector<Bytes> spares_;
};

void produce_batch(const FileContent& content, Batch& batch) {
  try {
    batch.bytes.resize(batch.frame_count * content.frame_size());
    content.produce(batch.first_frame, batch.bytes);
  } catch (...) {
    batch.failure = std::current_exception();
  }
}

void deliver_batch(const FileContent& content, const Batch& batch, ContentSink& sink) {
  if (batch.failure) std::rethrow_exception(batch.failure);
  if (batch.first_frame == 0) {
    sink.begin_file(batch.file);
    sink.write(content.header());
  }
  sink.write(batch.bytes);
  if (batch.first_frame + batch.frame_count == content.frame_count()) sink.end_file();
}

}  // namespace

void run_pipeline(const std::vector<const FileContent*>& files, int thread_count,
                  ContentSink& sink) {
  const int core_count = tbb::info::default_concurrency();
  thread_count = thread_count == 0 ? core_count : std::min(thread_count, core_count);
  Batcher batcher(files, thread_count);
  SpareBuffers buffers;

  const auto cut = [&](tbb::flow_control& control) {
    Batch* batch = batcher.next();
    if (batch == nullptr) control.stop();
    return batch;
  };
  const auto produce = [&](Batch* batch) {
    batch->bytes = buffers.take();
    produce_batch(*files[batch->file], *batch);
    return batch;
  };
  const auto deliver = [&](Batch* batch) {
    deliver_batch(*files[batch->file], *batch, sink);
    buffers.give_back(std::move(batch->bytes));
  };

  tbb::task_arena(thread_count).execute([&] {
    using tbb::filter_mode;
    tbb::parallel_pipeline(
        batcher.max_in_flight(),
        tbb::make_filter<void, Batch*>(filter_mode::serial_in_order, cut) &
            tbb::make_filter<Batch*, Batch*>(filter_mode::parallel, produce) &
            tbb::make_filter<Batch*, void>(filter_mode::serial_in_order, deliver));
  });
}

}  // namespace patc
