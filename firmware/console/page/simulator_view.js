// The simulator's modelled panels, and its analog input. docs/console.md has the messages.
/* global PANEL_PX, byId, element, openSimulatorSocket, paintPlain, paintLeds, paintRing,
   setArenaGrid, u16, viewOf */
/* exported watchSimulator */
"use strict";

/** @param {Uint8Array} message */
function decodeSimulatorState(message) {
  const grid = { rows: message[0], cols: message[1] };
  const levelsAt = 4 + grid.rows * grid.cols;
  /** @type {Picture} */
  const picture = {
    grid,
    brightness: message.subarray(4, levelsAt),
    levels: message.subarray(levelsAt, levelsAt + grid.rows * grid.cols * PANEL_PX ** 2),
  };
  return { picture, inputVolts: viewOf(message).getInt16(2, true) / 1000 };
}

/** @param {number} volts */
function showVoltage(volts) {
  const slider = byId("voltage", HTMLInputElement);
  slider.valueAsNumber = volts;
  slider.ariaValueText = `${volts.toFixed(1)} volts`;
  byId("voltage-text", HTMLElement).textContent = `${volts > 0 ? "+" : ""}${volts.toFixed(1)} V`;
}

/** Shows the panels until the simulator goes away. Rejects if there is none. */
async function watchSimulator() {
  const view = byId("simulator", HTMLElement);
  if (!view.hidden) return;
  const slider = byId("voltage", HTMLInputElement);
  const plain = element("canvas");
  /** @type {Picture | null} */
  let unpainted = null;

  const paint = () => {
    if (!unpainted) return;
    paintPlain(plain, unpainted);
    paintLeds(byId("panels", HTMLCanvasElement), plain);
    paintRing(byId("ring", HTMLCanvasElement), plain);
    unpainted = null;
  };
  let isFirstState = true;
  const socket = await openSimulatorSocket("/panels", {
    onBytes(message) {
      const { picture, inputVolts } = decodeSimulatorState(message);
      if (!unpainted) requestAnimationFrame(paint);
      unpainted = picture;
      if (isFirstState) {
        setArenaGrid(picture.grid);
        view.style.setProperty("--aspect", String(picture.grid.cols / picture.grid.rows));
      }
      isFirstState = false;
      // While the user holds the slider, the simulator's echo lags behind it.
      if (document.activeElement !== slider) showVoltage(inputVolts);
    },
    onClose: () => (view.hidden = true),
  });

  /** @param {number} volts */
  const setVoltage = (volts) => {
    showVoltage(volts);
    socket.send(Uint8Array.from(u16(Math.round(volts * 1000))));
  };
  slider.oninput = () => setVoltage(slider.valueAsNumber);
  byId("zero-voltage", HTMLElement).onclick = () => setVoltage(0);
  view.hidden = false;
}
