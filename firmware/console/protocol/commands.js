// Every command that has no place of its own on the page: its parameters, and its reply in words.
/* global viewOf, textOf, hexOf */
/* exported COMMAND_GROUPS */
"use strict";

/**
 * @typedef {object} Parameter
 * @property {string} label
 * @property {1 | 2} sizeBytes
 * @property {number} min
 * @property {number} max
 * @property {number} value
 * @property {string[]} [choices] Names of the values from `min` on.
 * @property {number} [maxCount] Makes it a list, sent after its length.
 *
 * @typedef {object} Command
 * @property {string} label
 * @property {number} opcode
 * @property {number} [firstSetOpcode] Absent where the first command set lacks the command.
 * @property {Parameter[]} [parameters]
 * @property {(payload: Uint8Array) => string} [describe] By default the payload is text.
 * @property {string} [question] To be answered with yes first.
 * @property {number} [timeoutMs]
 */

/** @type {(label: string, min: number, max: number, value?: number) => Parameter} */
const word = (label, min, max, value = min) => ({ label, sizeBytes: 2, min, max, value });

/** @type {(label: string, choices: string[], min?: number) => Parameter} */
const choice = (label, choices, min = 0) => {
  return { label, sizeBytes: 1, min, max: min + choices.length - 1, value: min, choices };
};

/** @type {(payload: Uint8Array, offset?: number) => number} */
const wordAt = (payload, offset = 0) => viewOf(payload).getUint16(offset, true);

/** @type {(unit: string) => (payload: Uint8Array) => string} */
const wordIn = (unit) => (payload) => `${wordAt(payload)} ${unit}`;

const PANEL_MODES = ["One-shot", "Persistent", "Triggered", "Gated"];
const PORT_ROLES = ["Off", "Trigger in", "Output", "High during a frame"];
const LINE_LEVELS = ["Low", "High"];
const CAPABILITIES = ["G6", "PSRAM", "mode 1", "triggered", "gated", "I/O roles"];
const PORT = choice("Port", ["1 (J3)", "2 (J4)"], 1);
/** @type {Parameter} */
const PANEL = { ...word("Panel", 1, 48), sizeBytes: 1 };
const REFLASH_TIMEOUT_MS = 120_000;

/** @param {Uint8Array} payload */
function describeIdentity(payload) {
  const parts = [
    `Version ${payload[0]}`,
    ...CAPABILITIES.filter((_, bit) => (payload[1] >> bit) & 1),
  ];
  if (payload.length >= 8) parts.push(`MAC ${hexOf(payload.subarray(2, 8), ":")}`);
  return parts.join(", ");
}

/** @param {Uint8Array} payload */
function describeAnalogInputs(payload) {
  const volts = [0, 2].map((offset) => (viewOf(payload).getInt16(offset, true) / 1000).toFixed(2));
  return `${volts[0]} V, ${volts[1]} V`;
}

/** @param {Uint8Array} payload */
function describePortRoles(payload) {
  return [0, 2]
    .map((at) => `${at / 2 + 1}: ${PORT_ROLES[payload[at]]}, ${LINE_LEVELS[payload[at + 1]]}`)
    .join("; ");
}

/** @param {Uint8Array} payload */
function describePanelFirmware(payload) {
  const version = textOf(payload.subarray(8, 24)).replaceAll("\0", "");
  return `${version}, ${viewOf(payload).getUint32(28, true)} bytes`;
}

/** @type {Record<string, Command[]>} */
const COMMAND_GROUPS = {
  Display: [
    { label: "Stop", opcode: 0x30, firstSetOpcode: 0x30 },
    {
      label: "Open pattern",
      opcode: 0x03,
      parameters: [word("Id", 1, 256)],
      describe: (payload) => `Pattern ${wordAt(payload)}`,
    },
    {
      label: "Get position",
      opcode: 0x72,
      describe: (payload) => `Frame ${wordAt(payload)} of ${wordAt(payload, 2)}`,
    },
    {
      label: "Set refresh",
      opcode: 0x16,
      firstSetOpcode: 0x16,
      parameters: [word("Hz", 1, 65535, 300)],
    },
    { label: "Get refresh", opcode: 0x17, describe: wordIn("Hz") },
    {
      label: "Set panel mode",
      opcode: 0x1b,
      parameters: [{ ...choice("Mode", PANEL_MODES), value: 1 }],
      describe: ([mode]) => PANEL_MODES[mode],
    },
    { label: "Get panel mode", opcode: 0x1c, describe: ([mode]) => PANEL_MODES[mode] },
    {
      label: "Get frames sent",
      opcode: 0x33,
      describe: (payload) => `${viewOf(payload).getUint32(0, true)} frames`,
    },
    { label: "Zero frames sent", opcode: 0x34 },
    { label: "Switch G4 grey levels", opcode: 0x06, firstSetOpcode: 0x06 },
  ],
  "Analog and digital": [
    {
      label: "Set analog out",
      opcode: 0xa0,
      parameters: [word("mV", 0, 5000)],
      describe: wordIn("mV"),
    },
    { label: "Get analog out", opcode: 0xa1, describe: wordIn("mV") },
    {
      label: "Set analog table",
      opcode: 0xa2,
      parameters: [
        choice("Steps", ["With frames", "In time"]),
        word("Hz", 0, 1000, 10),
        { ...word("mV", 0, 5000), maxCount: 21 },
      ],
      describe: wordIn("levels"),
    },
    {
      label: "Set analog source",
      opcode: 0xa3,
      parameters: [choice("Source", ["Host", "Frame number"])],
    },
    { label: "Get analog inputs", opcode: 0xa4, describe: describeAnalogInputs },
    { label: "Set digital out", opcode: 0xaa, parameters: [PORT, choice("Level", LINE_LEVELS)] },
    {
      label: "Get digital levels",
      opcode: 0xab,
      describe: ([one, two]) => `1: ${LINE_LEVELS[one]}; 2: ${LINE_LEVELS[two]}`,
    },
    { label: "Set port role", opcode: 0xac, parameters: [PORT, choice("Role", PORT_ROLES)] },
    { label: "Get port roles", opcode: 0xad, describe: describePortRoles },
  ],
  Controller: [
    { label: "Get identity", opcode: 0xc2, firstSetOpcode: 0x67, describe: describeIdentity },
    {
      label: "Get IP address",
      opcode: 0xc1,
      firstSetOpcode: 0x66,
      describe: (payload) => textOf(payload) || "None yet",
    },
    {
      label: "Set SPI clock",
      opcode: 0xc5,
      parameters: [word("MHz", 1, 30, 10)],
      describe: wordIn("MHz"),
    },
    { label: "Get SPI clock", opcode: 0xc6, describe: wordIn("MHz") },
    { label: "Set debug text", opcode: 0xc3, parameters: [choice("Text", ["Off", "On"])] },
    { label: "Get debug text", opcode: 0xc4, describe: ([isOn]) => (isOn ? "On" : "Off") },
    { label: "Reboot", opcode: 0x01, question: "Reboot the controller?" },
  ],
  Panels: [
    { label: "Show PSRAM frame", opcode: 0x3a, parameters: [word("Frame", 0, 65535)] },
    {
      label: "Play PSRAM frames",
      opcode: 0x3b,
      parameters: [word("From", 0, 65535), word("Count", 1, 65535), word("Hz", 1, 65535, 30)],
    },
    { label: "Get panel firmware", opcode: 0xe3, describe: describePanelFirmware },
    { label: "Verify panel", opcode: 0xc9, parameters: [PANEL], timeoutMs: REFLASH_TIMEOUT_MS },
    {
      label: "Reflash panel",
      opcode: 0xc8,
      parameters: [PANEL],
      timeoutMs: REFLASH_TIMEOUT_MS,
      question: "Replace this panel's firmware?",
    },
  ],
};
