#include "compiler/targets/g6_wire_encoders.h"

#include <fmt/core.h>

#include "compiler/targets/g6_target.h"
#include "compiler/targets/stream_encoder.h"
#include "formats/core/g6_panel_sets.h"
#include "formats/io/error.h"
#include "formats/streams/g6_spi_codec.h"
#include "formats/streams/g6_stream_file.h"

namespace patc {
namespace {

/// This thread's buffer for a frame as a G6PT file stores it, from which both orders are cut.
std::span<uint8_t> stored_frame_buffer(const Encoder& stored) {
  thread_local Bytes buffer;
  buffer.resize(stored.frame_size());
  return buffer;
}

class G6StreamEncoder final : public Encoder {
 public:
  explicit G6StreamEncoder(const g6::Header& grid) : grid_(grid), stored_(make_g6_encoder(grid)) {}

  Bytes header() const override { return {}; }
  size_t frame_size() const override { return g6::stream_message_size(grid_); }

  bool encode(int frame, const Canvas& canvas, int brightness,
              std::span<uint8_t> out) const override {
    const std::span<uint8_t> stored = stored_frame_buffer(*stored_);
    const bool is_lit = stored_->encode(frame, canvas, brightness, stored);
    g6::write_stream_message(grid_, stored, out);
    return is_lit;
  }

  void check(int frame, std::span<const uint8_t> stored, FaultList& faults) const override {
    g6::check_stream_message(grid_, frame, stored, faults);
  }

 private:
  g6::Header grid_;
  std::shared_ptr<const Encoder> stored_;
};

class G6SpiEncoder final : public StreamEncoder {
 public:
  G6SpiEncoder(const g6::Header& header, std::optional<double> rate_hz)
      : StreamEncoder(std::make_shared<stream::G6SpiCodec>(header),
                      {.frame_count = header.frame_count, .rate_hz = rate_hz}),
        codec_(header),
        stored_(make_g6_encoder(header)) {}

 private:
  bool encode_payload(int frame, const Canvas& canvas, int brightness,
                      std::span<uint8_t> payload) const override {
    const std::span<uint8_t> stored = stored_frame_buffer(*stored_);
    const bool is_lit = stored_->encode(frame, canvas, brightness, stored);
    codec_.reorder(stored, payload);
    return is_lit;
  }

  stream::G6SpiCodec codec_;
  std::shared_ptr<const Encoder> stored_;
};

}  // namespace

std::shared_ptr<const Encoder> make_g6_stream_encoder(const g6::Header& header) {
  return std::make_shared<G6StreamEncoder>(header);
}

void require_g6_spi_grid(const g6::Header& header) {
  if (g6::fits_board(header.rows, header.cols)) return;
  throw Error(fmt::format("the SPI order is known for {} to {} rows of {} panels, not for {}x{}",
                          g6::kMinBoardRows, g6::kMaxBoardRows, g6::kBoardCols, header.rows,
                          header.cols));
}

std::shared_ptr<const Encoder> make_g6_spi_encoder(const g6::Header& header,
                                                   std::optional<double> rate_hz) {
  require_g6_spi_grid(header);
  return std::make_shared<G6SpiEncoder>(header, rate_hz);
}

}  // namespace patc
