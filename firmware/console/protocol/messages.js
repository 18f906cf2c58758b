// The messages of both command sets, and what a refusal means.
/* global u16, u64, joinBytes, bytesOf, textOf */
/* exported Opcode, TEMPORARY_ID, Refusal, opcodeOf, shortMessage, streamMessage, renameMessage,
   uploadMessage, panelFirmwareMessage, trialMessage, checkPatternName */
"use strict";

/** @typedef {"current" | "first"} CommandSet */

/** Those that code refers to. The rest are in the table of commands. */
const Opcode = Object.freeze({
  allOff: 0x00,
  switchGreyLevels: 0x06,
  startTrial: 0x08,
  streamFrame: 0x32,
  showFrame: 0x70,
  patternCount: 0x80,
  patternName: 0x82,
  rename: 0x83,
  download: 0x84,
  upload: 0x85,
  delete: 0x86,
  patternInfo: 0x88,
  archive: 0x8a,
  format: 0x8f,
  panelFirmware: 0xe0,
  allOn: 0xff,
});

/** Stands for the file that an upload goes to before it has a name. */
const TEMPORARY_ID = 0;
const LONGEST_SHORT_MESSAGE = 0x31;
const MAX_NAME_BYTES = 63;

/** @type {Record<number, string>} */
const STATUS_MEANINGS = {
  1: "general refusal",
  2: "too few parameters",
  3: "mode, pattern or frame out of range",
  4: "no card",
  5: "file missing, short or unreadable",
  6: "damaged or outdated pattern header",
  7: "damaged frame",
  8: "the pattern is for another arena",
  9: "the manifest could not be written",
  10: "the display is running",
  11: "formatting failed",
};

class Refusal extends Error {
  /** @param {number} status @param {Uint8Array} payload */
  constructor(status, payload) {
    const meaning = `code ${status}, ${STATUS_MEANINGS[status] ?? "unknown"}`;
    super(payload.length > 0 ? `Refused: ${textOf(payload)} (${meaning})` : `Refused: ${meaning}`);
  }
}

/** @param {Uint8Array} message */
function opcodeOf(message) {
  return message[0] <= LONGEST_SHORT_MESSAGE ? message[1] : message[0];
}

/** @param {number} opcode @param {number[]} parameters */
function shortMessage(opcode, parameters = []) {
  return Uint8Array.of(parameters.length + 1, opcode, ...parameters);
}

/** @param {Uint8Array} frame */
function streamMessage(frame) {
  return joinBytes([[Opcode.streamFrame], u16(frame.length), frame]);
}

/** @param {number} id @param {string} name */
function renameMessage(id, name) {
  const bytes = bytesOf(name);
  return joinBytes([[Opcode.rename], u16(id), [bytes.length], bytes]);
}

/** @param {number} id @param {Uint8Array} content */
function uploadMessage(id, content) {
  return joinBytes([[Opcode.upload], u16(id), u64(content.length), content]);
}

/** @param {Uint8Array} content */
function panelFirmwareMessage(content) {
  return joinBytes([[Opcode.panelFirmware], u64(content.length), content]);
}

/**
 * @typedef {object} Trial
 * @property {number} mode 2 open loop, 3 host position, 4 closed loop
 * @property {number} id
 * @property {number} rateHz
 * @property {number} gain
 * @property {number} startFrame
 * @property {number} durationS 0 is endless
 * @property {number} brightness 0 is as stored
 */

/** Throws if the command set cannot say it. @param {Trial} trial @param {CommandSet} commandSet */
function trialMessage(trial, commandSet) {
  const shared = [trial.mode, ...u16(trial.id), ...u16(trial.rateHz)];
  if (commandSet === "current") {
    const durationTicks = Math.round(trial.durationS * 100);
    return shortMessage(Opcode.startTrial, [
      ...shared,
      ...[trial.startFrame, trial.gain, durationTicks].flatMap(u16),
      ...(trial.brightness > 0 ? [trial.brightness] : []),
    ]);
  }
  if (trial.rateHz < 0 || trial.durationS > 0 || trial.brightness > 0) {
    throw new Error("The first command set has no negative rate, duration or brightness.");
  }
  if (trial.gain < -128 || trial.gain > 127) {
    throw new Error("The first command set takes gains from -128 to 127.");
  }
  const rest = [trial.gain & 0xff, ...u16(trial.startFrame), 0, 0, 0];
  return shortMessage(Opcode.startTrial, [...shared, ...rest]);
}

/** Throws unless a controller would list a file of this name. @param {string} name */
function checkPatternName(name) {
  if (!/^[^.].*\.pat$/i.test(name) || /[\p{Cc}/\\:*?"<>|]/u.test(name)) {
    throw new Error(
      `${name}: a name must end in .pat, not start with a dot, and have none of / \\ : * ? " < > |`,
    );
  }
  if (bytesOf(name).length > MAX_NAME_BYTES) {
    throw new Error(`${name}: a name can have at most ${MAX_NAME_BYTES} bytes.`);
  }
}
