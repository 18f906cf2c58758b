// Test pictures that need no file.
/* global PANEL_PX */
/* exported PRESETS */
"use strict";

/** The digits 0 to 9 in 3 × 5 pixels: an octal digit for each row, from the top. */
const DIGIT_ROWS = "75557 26227 71747 71717 55711 74717 74757 71122 75757 75717".split(" ");

/**
 * Each panel shows its number, from 1 at the bottom left, in a dim frame whose top left corner is
 * bright. That exposes a panel that is misplaced or turned.
 * @param {number} x @param {number} y @param {Grid} grid
 */
function panelMapLevel(x, y, grid) {
  const [col, row] = [x % PANEL_PX, y % PANEL_PX];
  if (col + row < 4) return 15;
  if ([col, row].some((place) => place === 0 || place === PANEL_PX - 1)) return 3;

  const panel = (grid.rows - 1 - Math.floor(y / PANEL_PX)) * grid.cols + Math.floor(x / PANEL_PX);
  const [dotCol, dotRow] = [(col - 3) >> 1, (row - 5) >> 1];
  if (dotCol < 0 || dotCol > 6 || dotCol === 3 || dotRow < 0 || dotRow > 4) return 0;
  const digit = Number(String(panel + 1).padStart(2, "0")[dotCol >> 2]);
  return ((Number(DIGIT_ROWS[digit][dotRow]) >> (2 - (dotCol & 3))) & 1) * 15;
}

/** @type {(positionPx: number, periodPx: number) => number} */
const squareLevel = (positionPx, periodPx) => (positionPx % periodPx < periodPx / 2 ? 15 : 0);

/** @type {Record<string, (x: number, y: number, grid: Grid, periodPx: number) => number>} */
const PRESETS = {
  "Panel map": panelMapLevel,
  "Square grating": (x, _y, _grid, periodPx) => squareLevel(x, periodPx),
  "Sine grating": (x, _y, _grid, periodPx) =>
    Math.round(7.5 + 7.5 * Math.sin((2 * Math.PI * (x + 0.5)) / periodPx)),
  "Horizontal grating": (_x, y, _grid, periodPx) => squareLevel(y, periodPx),
  Checkerboard: (x, y, _grid, periodPx) =>
    squareLevel(x, periodPx) === squareLevel(y, periodPx) ? 15 : 0,
  "Level ramp": (x, _y, grid) => Math.floor((16 * x) / (grid.cols * PANEL_PX)),
};
