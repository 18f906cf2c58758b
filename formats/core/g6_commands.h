// The vocabulary of the G6 controller's protocol. docs/protocol.md is its reference.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace patc::g6 {

inline constexpr uint16_t kControllerPort = 62222;

/// The two generations of the protocol. They lay a trial out differently under one opcode, so a
/// controller speaks one at a time.
enum class CommandSet : uint8_t { kCurrent, kFirst };

enum class Opcode : uint8_t {
  kAllOff = 0x00,
  kReboot = 0x01,
  kOpenPattern = 0x03,
  kSwitchG4Levels = 0x06,
  kStartTrial = 0x08,
  kSetRefreshRate = 0x16,
  kGetRefreshRate = 0x17,
  kSetPanelMode = 0x1B,
  kGetPanelMode = 0x1C,
  kStop = 0x30,
  kStreamFrame = 0x32,
  kGetFramesSent = 0x33,
  kZeroFramesSent = 0x34,
  kShowPsramFrame = 0x3A,
  kPlayPsramFrames = 0x3B,
  kGetAddressFirstSet = 0x66,
  kGetIdentityFirstSet = 0x67,
  kShowFrame = 0x70,
  kGetPosition = 0x72,
  kGetPatternCount = 0x80,
  kGetPatternName = 0x82,
  kRename = 0x83,
  kDownload = 0x84,
  kUpload = 0x85,
  kDelete = 0x86,
  kGetPatternInfo = 0x88,
  kGetArchive = 0x8A,
  kFormatCard = 0x8F,
  kSetAnalogOut = 0xA0,
  kGetAnalogOut = 0xA1,
  kSetAnalogTable = 0xA2,
  kSetAnalogOutMode = 0xA3,
  kGetAnalogIn = 0xA4,
  kSetDigitalOut = 0xAA,
  kGetDigitalLevels = 0xAB,
  kSetDigitalRole = 0xAC,
  kGetDigitalRoles = 0xAD,
  kGetAddress = 0xC1,
  kGetIdentity = 0xC2,
  kSetDiagnostics = 0xC3,
  kGetDiagnostics = 0xC4,
  kSetSpiClock = 0xC5,
  kGetSpiClock = 0xC6,
  kReflashPanel = 0xC8,
  kVerifyPanel = 0xC9,
  kUploadPanelFirmware = 0xE0,
  kGetPanelFirmwareInfo = 0xE3,
  kAllOn = 0xFF,
};

/// A reply's status byte, and the number in the "CE nn" glyph.
enum class Status : uint8_t {
  kOk = 0,
  kRefused = 1,  ///< As a glyph: an unknown opcode.
  kTooFewParameters = 2,
  kOutOfRange = 3,
  kNoCard = 4,
  kUnreadableFile = 5,
  kBadHeader = 6,
  kBadFrame = 7,
  kWrongArena = 8,
  kManifestNotWritten = 9,
  kDisplayRunning = 10,
  kFormatFailed = 11,
};

constexpr std::string_view meaning_of(Status status) {
  switch (status) {
    case Status::kOk:
      return "done";
    case Status::kRefused:
      return "refused";
    case Status::kTooFewParameters:
      return "too few parameters";
    case Status::kOutOfRange:
      return "mode, pattern or frame out of range";
    case Status::kNoCard:
      return "no card";
    case Status::kUnreadableFile:
      return "file missing, short or unreadable";
    case Status::kBadHeader:
      return "pattern header damaged or of an older revision";
    case Status::kBadFrame:
      return "frame damaged";
    case Status::kWrongArena:
      return "pattern made for another arena";
    case Status::kManifestNotWritten:
      return "manifest could not be written";
    case Status::kDisplayRunning:
      return "display is running; stop it first";
    case Status::kFormatFailed:
      return "card could not be formatted";
  }
  return "unknown status";
}

/// Mode 5, streaming, is entered by Opcode::kStreamFrame alone.
enum class PlayMode : uint8_t { kOpenLoop = 2, kHostPosition = 3, kClosedLoop = 4 };

enum class DigitalRole : uint8_t { kOff = 0, kTriggerIn = 1, kOutput = 2, kFrameMarker = 3 };

/// The bits that this controller sets in the second byte of the identity reply.
namespace capability {
inline constexpr uint8_t kG6 = 1 << 0;
inline constexpr uint8_t kIoRoles = 1 << 5;
}  // namespace capability

inline constexpr uint8_t kProtocolVersion = 1;
inline constexpr size_t kMacSize = 6;
/// The pattern id that stands for the upload that has no name yet.
inline constexpr uint16_t kPendingUploadId = 0;
inline constexpr int kDurationTickMs = 10;
inline constexpr int kMaxAnalogOutMv = 5000;

}  // namespace patc::g6
