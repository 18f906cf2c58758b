// The preset pictures, as buttons that stream them.
/* global PRESETS, session, byId, element, button, numberIn, arenaGrid, drawPicture, encodeFrame,
   decodeFrame, paintPlain, streamMessage */
/* exported setUpPresetGallery */
"use strict";

/** @param {string} name */
function presetButton(name) {
  const [grid, levelCount] = [arenaGrid(), numberIn("preset-levels")];
  const periodPx = numberIn("preset-period");
  const picture = drawPicture(grid, numberIn("preset-brightness"), (x, y) =>
    PRESETS[name](x, y, grid, periodPx),
  );
  const frame = encodeFrame(picture, levelCount);
  const thumbnail = element("canvas");
  paintPlain(thumbnail, decodeFrame(frame, grid, levelCount));

  const made = button(name, () => {
    if (!byId("preset-settings", HTMLFormElement).reportValidity()) return;
    session.claimDisplay();
    session.send(name, streamMessage(frame));
  });
  made.prepend(thumbnail);
  return made;
}

function setUpPresetGallery() {
  const settings = byId("preset-settings", HTMLFormElement);
  const redraw = () => {
    if (!settings.checkValidity()) return;
    byId("presets", HTMLElement).replaceChildren(...Object.keys(PRESETS).map(presetButton));
  };
  settings.addEventListener("input", redraw);
  byId("arena-size", HTMLElement).addEventListener("change", redraw);
  redraw();
}
