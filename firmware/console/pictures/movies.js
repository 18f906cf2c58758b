// Reading and checking files of frames: patterns, .g6stream files and raw frames.
/* global FRAME_PREFIX_BYTES, Opcode, blockBytes, frameBytes, hasOddParity, isFrameStart, crc8,
   crc16, viewOf, textOf, joinBytes, u16 */
/* exported readMovie, readPattern, checkSameGrid */
"use strict";

const PATTERN_HEADER_BYTES = 18;

/**
 * @typedef {object} Movie
 * @property {Grid} grid
 * @property {number} levelCount
 * @property {Uint8Array[]} frames As mode 5 takes them.
 */

/** @param {Uint8Array} bytes */
function isPattern(bytes) {
  return textOf(bytes.subarray(0, 4)) === "G6PT";
}

/** @param {Uint8Array} bytes @param {number} size */
function splitBytes(bytes, size) {
  return Array.from({ length: bytes.length / size }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

/** @param {Grid} grid @param {Grid} arena */
function checkSameGrid(grid, arena) {
  if (grid.rows === arena.rows && grid.cols === arena.cols) return;
  throw new Error(
    `it is for ${grid.rows} × ${grid.cols} panels, and the arena has ${arena.rows} × ${arena.cols}.`,
  );
}

/** Checks what a panel would. @param {Movie} movie */
function checkFrames(movie) {
  const opcode = movie.levelCount === 2 ? 0x10 : 0x30;
  movie.frames.forEach((frame, index) => {
    if (!isFrameStart(frame)) throw new Error(`frame ${index} does not start with FR.`);
    const blocks = splitBytes(frame.subarray(FRAME_PREFIX_BYTES), blockBytes(movie.levelCount));
    const panel = blocks.findIndex(
      (block) => (block[0] & 0x7f) !== 1 || (block[1] & ~3) !== opcode || hasOddParity(block),
    );
    if (panel >= 0) throw new Error(`frame ${index}, panel ${panel} is damaged.`);
  });
  return movie;
}

/** Throws at the first fault. @param {Uint8Array} bytes @returns {Movie} */
function readPattern(bytes) {
  if (!isPattern(bytes)) throw new Error("it is not a G6 pattern.");
  if (bytes.length < PATTERN_HEADER_BYTES) throw new Error("it is cut short.");
  if (bytes[4] >> 4 !== 2 || crc8(bytes.subarray(0, 17)) !== bytes[17]) {
    throw new Error("its header is damaged, or of an older revision, which patc convert upgrades.");
  }
  const frameCount = viewOf(bytes).getUint16(6, true);
  const grid = { rows: bytes[8], cols: bytes[9] };
  const levelCount = [0, 2, 16][bytes[10]];
  if (!levelCount || frameCount === 0) throw new Error("its header is damaged.");

  const size = frameBytes(grid, levelCount);
  const fileSize = PATTERN_HEADER_BYTES + frameCount * (size + 2);
  if (bytes.length !== fileSize) {
    throw new Error(`it has ${bytes.length} bytes, and its header calls for ${fileSize}.`);
  }
  const frames = splitBytes(bytes.subarray(PATTERN_HEADER_BYTES), size + 2).map((stored, index) => {
    const frame = stored.subarray(0, size);
    if (crc16(frame) === viewOf(stored).getUint16(size, true)) return frame;
    throw new Error(`frame ${index} fails its CRC.`);
  });
  return checkFrames({ grid, levelCount, frames });
}

/**
 * Raw files do not say what they hold: whole messages, frames, or bare panel blocks.
 * @param {Uint8Array} bytes @param {Grid} grid @returns {Movie}
 */
function readRawFrames(bytes, grid) {
  const isMessages = bytes[0] === Opcode.streamFrame;
  const firstBlock = isMessages
    ? 3 + FRAME_PREFIX_BYTES
    : isFrameStart(bytes)
      ? FRAME_PREFIX_BYTES
      : 0;
  const levelCount = (bytes[firstBlock + 1] & ~3) === 0x10 ? 2 : 16;
  const size = frameBytes(grid, levelCount) - FRAME_PREFIX_BYTES + firstBlock;
  if (bytes.length === 0 || bytes.length % size !== 0) {
    throw new Error(
      `it is neither a pattern nor whole frames for ${grid.rows} × ${grid.cols} panels, ` +
        `which take ${frameBytes(grid, 2)} or ${frameBytes(grid, 16)} bytes each.`,
    );
  }
  const frames = splitBytes(bytes, size).map((piece, index) => {
    if (firstBlock === 0) return joinBytes([[0x46, 0x52], u16(index), piece]);
    return piece.subarray(firstBlock - FRAME_PREFIX_BYTES);
  });
  return checkFrames({ grid, levelCount, frames });
}

/** Throws if the file is damaged or for another arena. @param {Uint8Array} bytes @param {Grid} arena */
function readMovie(bytes, arena) {
  const movie = isPattern(bytes) ? readPattern(bytes) : readRawFrames(bytes, arena);
  checkSameGrid(movie.grid, arena);
  return movie;
}
