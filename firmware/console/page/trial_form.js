// Playing a pattern from the card, and stepping through its frames.
/* global Opcode, session, byId, numberIn, onSubmit, log, shortMessage, trialMessage, u16 */
/* exported setUpTrialForm, playPattern */
"use strict";

/** Plays a pattern with the settings in the form. @param {number} id */
function playPattern(id) {
  byId("trial-id", HTMLInputElement).valueAsNumber = id;
  byId("trial", HTMLFormElement).requestSubmit();
}

/** Fields that do not apply are disabled, and count as 0. @param {string} id */
function trialSetting(id) {
  return byId(id, HTMLInputElement).disabled ? 0 : numberIn(id);
}

function enableTrialFields() {
  const mode = numberIn("trial-mode");
  const isFirstSet = session.link?.commandSet === "first";
  byId("trial-rate", HTMLInputElement).disabled = mode !== 2;
  byId("trial-gain", HTMLInputElement).disabled = mode !== 4;
  byId("trial-duration", HTMLInputElement).disabled = isFirstSet;
  byId("trial-brightness", HTMLInputElement).disabled = isFirstSet;
}

function startTrial() {
  const trial = {
    id: numberIn("trial-id"),
    mode: numberIn("trial-mode"),
    rateHz: trialSetting("trial-rate"),
    gain: trialSetting("trial-gain"),
    startFrame: trialSetting("trial-start"),
    durationS: trialSetting("trial-duration"),
    brightness: trialSetting("trial-brightness"),
  };
  const title = `Play pattern ${trial.id}`;
  const outcome = {
    2: `${trial.rateHz} frames/s`,
    3: `Still at frame ${trial.startFrame}`,
    4: `Closed loop, ${trial.gain / 10} frames/s per volt`,
  }[trial.mode];
  try {
    const message = trialMessage(trial, session.link?.commandSet ?? "current");
    session.claimDisplay();
    session.send(title, message, { describe: () => outcome ?? "" });
  } catch (failure) {
    log("failed", title, /** @type {Error} */ (failure).message);
  }
}

function setUpTrialForm() {
  onSubmit(byId("trial", HTMLFormElement), startTrial);
  onSubmit(byId("position", HTMLFormElement), () => {
    const frame = numberIn("position-frame");
    session.claimDisplay();
    session.send(`Show frame ${frame}`, shortMessage(Opcode.showFrame, u16(frame)));
  });
  byId("trial-mode", HTMLElement).addEventListener("change", enableTrialFields);
  session.addEventListener("change", enableTrialFields);
  enableTrialFields();
}
