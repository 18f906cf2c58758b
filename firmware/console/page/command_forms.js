// A small form for each entry of the table of commands.
/* global COMMAND_GROUPS, Opcode, session, byId, element, onSubmit, onFilesChosen, ask, hexOf,
   shortMessage, panelFirmwareMessage, u16 */
/* exported setUpCommandForms */
"use strict";

/** Opcodes that put something else on the display, and so end a stream. */
const DISPLAY_OPCODES = [0x01, 0x03, 0x30, 0x3a, 0x3b];

/** @typedef {{control: HTMLElement, encode: () => number[]}} Field */

/** @param {Parameter} parameter @returns {Field} */
function listField({ min, max, maxCount = 1 }) {
  const control = element("input", { value: `${min} ${max}`, required: true });
  const values = () =>
    control.value
      .trim()
      .split(/[\s,]+/)
      .map(Number);
  control.oninput = () => {
    const isValid =
      values().length <= maxCount &&
      values().every((value) => Number.isInteger(value) && value >= min && value <= max);
    control.setCustomValidity(
      isValid ? "" : `Up to ${maxCount} whole numbers from ${min} to ${max}`,
    );
  };
  return { control, encode: () => [values().length, ...values()].flatMap(u16) };
}

/** @param {Parameter} parameter @returns {Field} */
function parameterField(parameter) {
  const { min, max, value, choices, sizeBytes, maxCount } = parameter;
  if (maxCount) return listField(parameter);
  const control = choices
    ? element("select", {}, ...choices.map((text, i) => new Option(text, String(min + i))))
    : element("input", { type: "number", min: String(min), max: String(max), required: true });
  control.value = String(value);
  return { control, encode: () => u16(Number(control.value)).slice(0, sizeBytes) };
}

/** @param {Command} command */
function commandForm(command) {
  const { label, parameters = [], question } = command;
  const opcode = session.link?.commandSet === "first" ? command.firstSetOpcode : command.opcode;
  const fields = parameters.map(parameterField);
  const result = element("output");
  const form = element(
    "form",
    { className: "command", ariaLabel: label },
    element("code", {}, hexOf([opcode ?? command.opcode])),
    element("button", { disabled: opcode === undefined }, label),
    element(
      "div",
      { className: "row" },
      ...fields.map(({ control }, i) => element("label", {}, parameters[i].label, control)),
      result,
    ),
  );
  onSubmit(form, async () => {
    if (opcode === undefined || (question && (await ask(question, label)) === null)) return;
    if (DISPLAY_OPCODES.includes(opcode)) session.claimDisplay();
    const message = shortMessage(
      opcode,
      fields.flatMap((field) => field.encode()),
    );
    const { isDone, outcome } = await session.send(label, message, command);
    Object.assign(result, { textContent: outcome, className: isDone ? "" : "failed" });
  });
  return form;
}

/** @param {File[]} files */
function storePanelFirmware([file]) {
  session.claimDisplay();
  session.attempt(`Store panel firmware ${file.name}`, async (link, onProgress) => {
    if (file.size === 0) throw new Error("The file is empty.");
    const message = panelFirmwareMessage(new Uint8Array(await file.arrayBuffer()));
    await link.request(shortMessage(Opcode.allOff));
    const crc = await link.request(message, { onProgress, timeoutMs: 30_000 });
    return `CRC-32 ${hexOf(crc.reverse(), "")}`;
  });
}

function setUpCommandForms() {
  const firmware = byId("panel-firmware", HTMLInputElement);
  const firmwareRow = byId("panel-firmware-row", HTMLElement);
  onFilesChosen(firmware, firmwareRow, storePanelFirmware);
  const rebuild = () => {
    const groups = Object.entries(COMMAND_GROUPS).map(([title, commands]) =>
      element("section", {}, element("h2", {}, title), ...commands.map(commandForm)),
    );
    groups.at(-1)?.append(firmwareRow);
    firmware.disabled = session.link?.commandSet === "first";
    byId("command-groups", HTMLElement).replaceChildren(...groups);
  };
  session.addEventListener("change", rebuild);
  rebuild();
}
