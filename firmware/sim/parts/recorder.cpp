#include "firmware/sim/parts/recorder.h"

#include <utility>

#include "compiler/files/output_file.h"
#include "formats/io/error.h"

namespace patc::sim {

Recorder::Recorder(const g6::Arena& arena, std::string path)
    : arena_(arena),
      path_(std::move(path)),
      codec_(g6::make_header(arena, g6::Depth::kSixteenLevels, 1)),
      spool_(std::tmpfile(), std::fclose),
      levels_(codec_.width_px() * codec_.height_px()),
      brightness_(arena.rows * arena.installed_col_count()) {
  if (!spool_) throw_system_error("make a temporary file for", path_);
  const AtomicFile probe(path_);
}

void Recorder::observe(const g6_model::Board& board) {
  if (std::exchange(seen_change_count_, board.change_count()) == board.change_count()) return;
  Bytes picture(g6_model::Board::kWidthPx * board.height_px());
  board.copy_picture(picture.data());
  Bytes levels;
  levels.reserve(levels_.size());
  for (size_t run = 0; run < picture.size() / g6::kPanelSidePx; ++run) {
    const auto first = picture.begin() + run * g6::kPanelSidePx;
    if (arena_.has_col(run % g6_model::Board::kCols)) {
      levels.insert(levels.end(), first, first + g6::kPanelSidePx);
    }
  }
  Bytes brightness;
  for (int row = 0; row < board.rows(); ++row) {
    for (int col = 0; col < g6_model::Board::kCols; ++col) {
      if (arena_.has_col(col)) brightness.push_back(board.panel(row, col).duty());
    }
  }
  if (levels == levels_ && brightness == brightness_) return;
  levels_ = std::move(levels);
  brightness_ = std::move(brightness);
  keep_last_picture();
}

void Recorder::keep_last_picture() {
  if (picture_count_ == g6::kMaxFrameCount) {
    ++dropped_count_;
    return;
  }
  Bytes frame(codec_.header().frame_size());
  codec_.encode(picture_count_++, levels_, brightness_, frame);
  // The controller is mid-frame and knows no exceptions, so write() reports a failure.
  std::fwrite(frame.data(), 1, frame.size(), spool_.get());
}

void Recorder::write() {
  if (picture_count_ == 0) keep_last_picture();
  if (std::fflush(spool_.get()) != 0 || std::ferror(spool_.get()) != 0) {
    throw Error("cannot write " + path_ + ": the temporary file that held its frames is full");
  }
  g6::Header header = codec_.header();
  header.frame_count = static_cast<uint16_t>(picture_count_);

  AtomicFile file(path_);
  file.write(g6::header_bytes(header));

  std::rewind(spool_.get());
  Bytes bytes(header.frame_size());
  for (int frame = 0; frame < picture_count_; ++frame) {
    if (std::fread(bytes.data(), bytes.size(), 1, spool_.get()) != 1) {
      throw_system_error("read back the frames of", path_);
    }
    file.write(bytes);
  }
  file.commit();
}

}  // namespace patc::sim
