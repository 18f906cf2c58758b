#include "compiler/targets/c_header_encoder.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/core/ascii.h"
#include "formats/core/endian.h"

namespace patc {
namespace {

constexpr size_t kCharsPerByte = 5;  // As in "0x1F,".
constexpr size_t kBytesPerLine = 16;

size_t text_offset(size_t byte) { return byte * kCharsPerByte + byte / kBytesPerLine; }

/// Whole lines and an empty one after them.
size_t text_size(size_t byte_count) { return text_offset(byte_count - 1) + kCharsPerByte + 2; }

void write_as_text(std::span<const uint8_t> bytes, std::span<uint8_t> text) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::ranges::fill(text, '\n');
  for (size_t i = 0; i < bytes.size(); ++i) {
    const char item[kCharsPerByte] = {'0', 'x', kDigits[bytes[i] >> 4], kDigits[bytes[i] & 15],
                                      ','};
    std::ranges::copy(item, &text[text_offset(i)]);
  }
}

std::string identifier_for(std::string_view name) {
  std::string identifier = "patc_";
  for (const char c : name) identifier += is_ascii_alphanumeric(c) ? c : '_';
  return identifier;
}

class CHeaderEncoder final : public Encoder {
 public:
  CHeaderEncoder(std::shared_ptr<const StreamEncoder> encoder, std::string_view name)
      : encoder_(std::move(encoder)), identifier_(identifier_for(name)) {}

  Bytes header() const override {
    const Bytes head = encoder_->header();
    const std::string start = declarations(head);
    Bytes text(start.begin(), start.end());
    text.resize(start.size() + text_size(head.size()));
    write_as_text(head, std::span(text).subspan(start.size()));
    return text;
  }

  size_t frame_size() const override { return text_size(encoder_->frame_size()); }

  bool encode(int frame, const Canvas& canvas, int brightness,
              std::span<uint8_t> out) const override {
    Bytes& bytes = frame_buffer();
    const bool is_lit = encoder_->encode(frame, canvas, brightness, bytes);
    write_as_text(bytes, out);
    // The end of the array takes as much room as the comma and the empty line of other frames.
    constexpr std::string_view kEnd = "};\n";
    if (frame + 1U == encoder_->stream_header().frame_count) {
      std::ranges::copy(kEnd, out.last(kEnd.size()).begin());
    }
    return is_lit;
  }

  void check(int frame, std::span<const uint8_t> stored, FaultList& faults) const override {
    Bytes& bytes = frame_buffer();
    for (size_t i = 0; i < bytes.size(); ++i) {
      const auto* digits = reinterpret_cast<const char*>(&stored[text_offset(i) + 2]);
      std::from_chars(digits, digits + 2, bytes[i], 16);
    }
    encoder_->check(frame, bytes, faults);
  }

 private:
  Bytes& frame_buffer() const {
    thread_local Bytes buffer;
    buffer.resize(encoder_->frame_size());
    return buffer;
  }

  std::string declarations(const Bytes& head) const {
    const stream::Header& header = encoder_->stream_header();
    std::string text = "/* Written by patc. */\n#pragma once\n\n#include <stdint.h>\n\n";
    const auto define = [&](std::string_view what, const auto& value) {
      text += fmt::format("#define {}_{} {}\n", identifier_, what, value);
    };
    define("FRAME_COUNT", header.frame_count);
    define("PAYLOAD_SIZE", header.shape.payload_size);
    define("PAYLOAD(frame)", fmt::format("({} + {}UL + (frame) * {}UL)", identifier_,
                                         header.frame_offset(0) + stream::kFrameIndexSize,
                                         header.shape.frame_size()));
    if (header.shape.kind == stream::Kind::kMbi5034) {
      define("PLANE_COUNT", header.shape.sample_bits);
      define("GAIN_WORD", fmt::format("0x{:04X}", load_le16(&head[stream::kHeaderSize])));
    }
    return text + fmt::format("\nstatic const uint8_t {}[{}] = {{\n", identifier_,
                              header.frame_offset(header.frame_count));
  }

  std::shared_ptr<const StreamEncoder> encoder_;
  std::string identifier_;
};

}  // namespace

std::vector<std::string> c_identifiers_of(std::string_view name) {
  std::vector<std::string> identifiers = {identifier_for(name)};
  for (const char* macro : {"FRAME_COUNT", "PAYLOAD_SIZE", "PAYLOAD", "PLANE_COUNT", "GAIN_WORD"}) {
    identifiers.push_back(identifiers.front() + "_" + macro);
  }
  return identifiers;
}

std::shared_ptr<const Encoder> make_c_header_encoder(std::shared_ptr<const StreamEncoder> encoder,
                                                     std::string_view name) {
  return std::make_shared<CHeaderEncoder>(std::move(encoder), name);
}

}  // namespace patc
