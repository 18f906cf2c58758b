// Pictures on a canvas: plain, as LEDs, and as the ring that surrounds the animal.
/* global PANEL_PX */
/* exported paintPlain, paintLeds, paintRing */
"use strict";

const UNLIT_RGB = [17, 27, 23];
const LIT_RGB = [84, 255, 141];
const BOARD_COLOUR = "#050807";
const LED_PITCH_PX = 6;

/** @param {HTMLCanvasElement} canvas @param {number} width @param {number} height */
function contextOfSize(canvas, width, height) {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/** One canvas pixel for each LED. @param {HTMLCanvasElement} canvas @param {Picture} picture */
function paintPlain(canvas, { grid, levels, brightness }) {
  const image = new ImageData(grid.cols * PANEL_PX, grid.rows * PANEL_PX);
  // The screen's own gamma undoes this, so that half the duty looks like half the light.
  const gains = Array.from(brightness, (duty) => (duty / 255) ** (1 / 2.2) / 15);
  for (let i = 0; i < levels.length; ++i) {
    const panelRow = grid.rows - 1 - Math.floor(i / image.width / PANEL_PX);
    const light =
      levels[i] * gains[panelRow * grid.cols + Math.floor((i % image.width) / PANEL_PX)];
    for (let c = 0; c < 3; ++c) {
      image.data[4 * i + c] = UNLIT_RGB[c] + light * (LIT_RGB[c] - UNLIT_RGB[c]);
    }
    image.data[4 * i + 3] = 255;
  }
  contextOfSize(canvas, image.width, image.height).putImageData(image, 0, 0);
}

/** One panel's circuit board, with a hole for each LED. */
const PANEL_BOARD = (() => {
  const board = document.createElement("canvas");
  const sidePx = PANEL_PX * LED_PITCH_PX;
  const context = contextOfSize(board, sidePx, sidePx);
  context.fillStyle = BOARD_COLOUR;
  for (let at = 0; at < sidePx; at += LED_PITCH_PX) {
    context.globalAlpha = at === 0 ? 1 : 0.45;
    context.fillRect(at, 0, 1, sidePx);
    context.fillRect(0, at, sidePx, 1);
  }
  return board;
})();

/** @param {HTMLCanvasElement} canvas @param {HTMLCanvasElement} plain From paintPlain. */
function paintLeds(canvas, plain) {
  const context = contextOfSize(canvas, plain.width * LED_PITCH_PX, plain.height * LED_PITCH_PX);
  context.imageSmoothingEnabled = false;
  context.drawImage(plain, 0, 0, canvas.width, canvas.height);
  context.fillStyle = context.createPattern(PANEL_BOARD, "repeat") ?? "transparent";
  context.fillRect(0, 0, canvas.width, canvas.height);
}

/**
 * Seen from above, with the wall's top row outermost and the middle of the picture straight up.
 * @param {HTMLCanvasElement} canvas @param {HTMLCanvasElement} plain From paintPlain.
 */
function paintRing(canvas, plain) {
  const [outerPx, innerPx] = [200, 112];
  const context = contextOfSize(canvas, 2 * outerPx, 2 * outerPx);
  const stepRad = (2 * Math.PI) / plain.width;
  const stripPx = stepRad * (outerPx + innerPx) * 0.6;
  context.resetTransform();
  context.clearRect(0, 0, canvas.width, canvas.height);
  for (let x = 0; x < plain.width; ++x) {
    context.setTransform(1, 0, 0, 1, outerPx, outerPx);
    context.rotate((x + 0.5 - plain.width / 2) * stepRad);
    context.drawImage(
      plain,
      x,
      0,
      1,
      plain.height,
      -stripPx / 2,
      -outerPx,
      stripPx * 1.15,
      outerPx - innerPx,
    );
  }
}
