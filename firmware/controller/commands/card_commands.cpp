// Hosts look for these words in refusals: "progress", "use", "download", "archive" and "empty".
#include "firmware/controller/commands/commands.h"
#include "formats/core/endian.h"

namespace patc::controller::commands {
namespace {

constexpr std::string_view kBadIdText = "pattern index out of range";
constexpr std::string_view kInUseText = "the pattern is in use by a transfer";
constexpr std::string_view kEmptyUploadText = "an upload cannot be empty";
constexpr std::string_view kUploadRunningText = "an upload is in progress";
constexpr std::string_view kArchiveRunningText = "an archive is in progress";
constexpr size_t kPanelFirmwareFooterSize = 32;

}  // namespace

Answer get_pattern_count(Machine& machine, ByteView) {
  return done(Message().u16(machine.library.count()));
}

Answer get_pattern_name(Machine& machine, ByteView parameters) {
  const uint16_t id = load_le16(parameters.data);
  if (!machine.library.has(id)) return refusal(kBadIdText);
  const std::string_view name = machine.library.path_of(id).name;
  return done(Message().u8(name.size()).text(name));
}

Answer get_pattern_info(Machine& machine, ByteView parameters) {
  const uint16_t id = load_le16(parameters.data);
  if (!machine.library.has_card()) return outcome(Status::kNoCard);
  if (!machine.library.has(id)) return outcome(Status::kOutOfRange);
  g6::PatternInfo info;
  const Status status = read_pattern_info(machine.ports.card, machine.library.path_of(id), info);
  return status == Status::kOk ? done(g6::encode_pattern_info(info)) : outcome(status);
}

Answer rename_pattern(Machine& machine, ByteView parameters) {
  constexpr size_t kNameOffset = 3;
  if (parameters.size < kNameOffset || parameters.size != kNameOffset + parameters[2]) {
    return refusal("the name's length is wrong");
  }
  Library& library = machine.library;
  const uint16_t id = load_le16(parameters.data);
  const std::string_view name = parameters.after(kNameOffset).text();
  if (id > library.count()) return refusal(kBadIdText);
  if (!library.has_card()) return outcome(Status::kNoCard);
  if (!is_valid_pattern_name(name)) {
    return refusal(
        "a name must end in .pat, start with neither a dot nor a space, and have no control "
        "character and none of / \\ : * ? \" < > |");
  }
  if (id == g6::kPendingUploadId && library.count() == card::kMaxPatternCount) {
    return refusal("the card already holds 256 patterns");
  }

  const FileName old_name(library.path_of(id).name);
  const std::optional<uint16_t> new_id = library.rename(id, name);
  if (!new_id) return outcome(Status::kUnreadableFile);
  machine.player.note_renamed(old_name.view(), library.path_of(*new_id).name);
  const Status status = library.write_manifests();
  return status == Status::kOk ? done(Message().u16(*new_id)) : outcome(status);
}

Answer delete_pattern(Machine& machine, ByteView parameters) {
  Library& library = machine.library;
  const uint16_t id = load_le16(parameters.data);
  if (!library.has_card()) return outcome(Status::kNoCard);
  if (id > library.count()) return outcome(Status::kOutOfRange);
  const CardPath path = library.path_of(id);
  if (machine.download.is_reading(path.name) || machine.upload.is_writing(path.name) ||
      machine.archive.is_active()) {
    return refusal(kInUseText);
  }
  if (id == g6::kPendingUploadId && !machine.ports.card.exists(path)) {
    return outcome(Status::kOutOfRange);
  }

  const FileName name(path.name);
  if (!library.remove(id)) return outcome(Status::kUnreadableFile);
  machine.player.release(name.view());
  return outcome(library.write_manifests());
}

Answer download_pattern(Machine& machine, ByteView parameters) {
  const uint16_t id = load_le16(parameters.data);
  if (machine.download.is_active()) return refusal("a download is in progress");
  if (!machine.library.has(id)) return refusal(kBadIdText);
  const CardPath path = machine.library.path_of(id);
  if (machine.upload.is_writing(path.name)) return refusal(kInUseText);
  return machine.download.start(path);
}

Answer upload_pattern(Machine& machine, ByteView parameters) {
  const uint16_t id = load_le16(parameters.data);
  const uint64_t size = load_le64(parameters.data + 2);
  if (size == 0) return refusal(kEmptyUploadText);
  if (!machine.player.is_off()) return outcome(Status::kDisplayRunning);
  if (machine.upload.is_active()) return refusal(kUploadRunningText);
  if (machine.archive.is_active()) return refusal(kArchiveRunningText);
  if (id > machine.library.count()) return refusal(kBadIdText);
  if (!machine.library.has_card()) return refusal(g6::meaning_of(Status::kNoCard));
  const CardPath path = machine.library.path_of(id);
  if (machine.download.is_reading(path.name)) return refusal("the pattern is being downloaded");
  // Should this upload fail, an earlier one must not be there to receive its name.
  if (id == g6::kPendingUploadId) machine.ports.card.remove(path);
  return machine.upload.start(path, size);
}

Answer get_archive(Machine& machine, ByteView) {
  if (machine.archive.is_active()) return refusal(kArchiveRunningText);
  if (machine.upload.is_active()) return refusal(kUploadRunningText);
  if (!machine.library.has_card()) return outcome(Status::kNoCard);
  return machine.archive.start();
}

Answer format_card(Machine& machine, ByteView) {
  const bool had_card = machine.library.has_card();
  machine.player.close_pattern();
  if (!machine.library.format()) return outcome(had_card ? Status::kFormatFailed : Status::kNoCard);
  return outcome(machine.library.write_manifests());
}

Answer upload_panel_firmware(Machine& machine, ByteView parameters) {
  const uint64_t size = load_le64(parameters.data);
  if (size == 0) return refusal(kEmptyUploadText);
  if (!machine.library.has_card()) return refusal(g6::meaning_of(Status::kNoCard));
  return machine.upload.start(kPanelFirmwarePath, size);
}

Answer get_panel_firmware_info(Machine& machine, ByteView) {
  if (!machine.library.has_card()) return refusal(g6::meaning_of(Status::kNoCard));
  Card& card = machine.ports.card;
  uint8_t footer[kPanelFirmwareFooterSize];
  const uint32_t size = card.open(Slot::kBrief, kPanelFirmwarePath).value_or(0);
  const bool is_read =
      size >= sizeof footer && card.read(Slot::kBrief, size - sizeof footer, footer, sizeof footer);
  card.close(Slot::kBrief);
  if (!is_read) return refusal("the panel firmware file is absent or too short");
  return done(Message().bytes({footer, sizeof footer}));
}

}  // namespace patc::controller::commands
