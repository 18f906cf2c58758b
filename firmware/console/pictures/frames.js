// Pictures to mode 5 frames and back. A frame is "FR", an index, and a block for each panel: the
// bottom row of panels comes first, but within a block the top row of pixels does.
/* exported PANEL_PX, FRAME_PREFIX_BYTES, blockBytes, frameBytes, drawPicture, encodeFrame,
   decodeFrame, hasOddParity, isFrameStart */
"use strict";

const PANEL_PX = 20;
const FRAME_PREFIX_BYTES = 4;

/**
 * @typedef {{rows: number, cols: number}} Grid In panels.
 *
 * @typedef {object} Picture
 * @property {Grid} grid
 * @property {Uint8Array} levels From 0 to 15, top row first.
 * @property {Uint8Array} brightness Of each panel, bottom row first.
 */

/** @param {number} levelCount */
function blockBytes(levelCount) {
  return levelCount === 2 ? 53 : 203;
}

/** @param {Grid} grid @param {number} levelCount */
function frameBytes(grid, levelCount) {
  return FRAME_PREFIX_BYTES + grid.rows * grid.cols * blockBytes(levelCount);
}

/** @param {Uint8Array} bytes */
function isFrameStart(bytes) {
  return bytes[0] === 0x46 && bytes[1] === 0x52;
}

/** @param {Uint8Array} block */
function hasOddParity(block) {
  let bits = 0;
  for (let i = 0; i < block.length; ++i) bits ^= block[i];
  for (const shift of [4, 2, 1]) bits ^= bits >> shift;
  return (bits & 1) === 1;
}

/**
 * @param {Grid} grid @param {number} brightness @param {(x: number, y: number) => number} levelAt
 * @returns {Picture}
 */
function drawPicture(grid, brightness, levelAt) {
  const widthPx = grid.cols * PANEL_PX;
  const levels = new Uint8Array(widthPx * grid.rows * PANEL_PX);
  for (let i = 0; i < levels.length; ++i) levels[i] = levelAt(i % widthPx, Math.floor(i / widthPx));
  return { grid, levels, brightness: new Uint8Array(grid.rows * grid.cols).fill(brightness) };
}

/**
 * Calls `visit` with each pixel's place in the picture, and its byte and shift in the frame.
 * @param {Grid} grid @param {number} levelCount
 * @param {(pixel: number, byte: number, shift: number) => void} visit
 */
function forEachPixel(grid, levelCount, visit) {
  const bits = levelCount === 2 ? 1 : 4;
  for (let panel = 0; panel < grid.rows * grid.cols; ++panel) {
    const top = (grid.rows - 1 - Math.floor(panel / grid.cols)) * PANEL_PX;
    const left = (panel % grid.cols) * PANEL_PX;
    const firstByte = FRAME_PREFIX_BYTES + panel * blockBytes(levelCount) + 2;
    for (let i = 0; i < PANEL_PX * PANEL_PX; ++i) {
      const pixel = (top + Math.floor(i / PANEL_PX)) * grid.cols * PANEL_PX + left + (i % PANEL_PX);
      visit(pixel, firstByte + ((i * bits) >> 3), 8 - bits - ((i * bits) & 7));
    }
  }
}

/** With two levels, 8 and above are lit. @param {Picture} picture @param {number} levelCount */
function encodeFrame({ grid, levels, brightness }, levelCount) {
  const frame = new Uint8Array(frameBytes(grid, levelCount));
  frame.set([0x46, 0x52]);
  forEachPixel(grid, levelCount, (pixel, byte, shift) => {
    frame[byte] |= (levelCount === 2 ? levels[pixel] >> 3 : levels[pixel]) << shift;
  });
  const size = blockBytes(levelCount);
  brightness.forEach((value, panel) => {
    const block = frame.subarray(FRAME_PREFIX_BYTES + panel * size).subarray(0, size);
    block.set([0x01, levelCount === 2 ? 0x10 : 0x30]);
    block[size - 1] = value;
    if (hasOddParity(block)) block[0] |= 0x80;
  });
  return frame;
}

/** @param {Uint8Array} frame @param {Grid} grid @param {number} levelCount */
function decodeFrame(frame, grid, levelCount) {
  const picture = drawPicture(grid, 0, () => 0);
  forEachPixel(grid, levelCount, (pixel, byte, shift) => {
    const level = (frame[byte] >> shift) & (levelCount - 1);
    picture.levels[pixel] = levelCount === 2 ? level * 15 : level;
  });
  picture.brightness = picture.brightness.map(
    (_, panel) => frame[FRAME_PREFIX_BYTES + (panel + 1) * blockBytes(levelCount) - 1],
  );
  return picture;
}
