// The port through which the controller sees its SD card.
#pragma once

#include <optional>

#include "formats/core/byte_view.h"
#include "formats/core/card_rules.h"

namespace patc::controller {

/// A file of the root or of a folder in it. `name` never holds a separator.
struct CardPath {
  std::string_view folder;  ///< Empty for the root.
  std::string_view name;
};

constexpr CardPath pattern_path(std::string_view name) { return {card::kPatternFolder, name}; }

/// An upload that has arrived whole and waits for its name.
inline constexpr CardPath kPendingUploadPath = pattern_path("pattern.temp");
/// An upload that is still arriving.
inline constexpr CardPath kPartialUploadPath = pattern_path("upload.partial");
inline constexpr CardPath kPanelFirmwarePath = {"firmware", "panel.bin"};
inline constexpr CardPath kBinaryManifestPath = {"", card::kBinaryManifestName};
inline constexpr CardPath kTextManifestPath = {"", card::kTextManifestName};

/// Each holds one open file. kBrief is closed again within the command that opens it.
enum class Slot : uint8_t { kPlayback, kDownload, kArchive, kUpload, kBrief };
inline constexpr size_t kSlotCount = 5;

class NameVisitor {
 public:
  virtual void visit(std::string_view name) = 0;

 protected:
  ~NameVisitor() = default;
};

/// A call that returns false or nothing has failed.
class Card {
 public:
  virtual bool mount() = 0;
  /// Visits the plain files of the pattern folder, in directory order.
  virtual void list_patterns(NameVisitor& visitor) = 0;
  virtual bool exists(const CardPath& path) = 0;

  /// Returns the file's size. For Slot::kPlayback, it also does whatever would make a later read
  /// slow, such as finding where the file lies.
  virtual std::optional<uint32_t> open(Slot slot, const CardPath& path) = 0;
  /// Reads exactly `size` bytes.
  virtual bool read(Slot slot, uint32_t offset, uint8_t* out, size_t size) = 0;

  /// Opens an empty file in place of any that is there, making its folder if need be. Unless
  /// `size` is 0, exactly that many bytes will follow, and should come to lie in one piece.
  virtual bool create(Slot slot, const CardPath& path, uint32_t size) = 0;
  virtual bool append(Slot slot, ByteView bytes) = 0;
  /// Fails if written bytes did not reach the card. Harmless on a slot that is not open.
  virtual bool close(Slot slot) = 0;

  /// Replaces `to` and makes its folder. A slot that reads `from` goes on reading it.
  virtual bool rename(const CardPath& from, const CardPath& to) = 0;
  virtual bool remove(const CardPath& path) = 0;
  /// Leaves the card empty and mounted. No slot is open.
  virtual bool format() = 0;

 protected:
  ~Card() = default;
};

}  // namespace patc::controller
