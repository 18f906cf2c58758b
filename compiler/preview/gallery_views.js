// What the gallery draws for a pattern. Names are only ever set as text.

/**
 * @typedef {object} Footage
 * @property {number} frames How many the page holds, from the first on.
 * @property {number} channels 1 or 3, of one byte each.
 * @property {number} circle Pixels in a full circle; 0 on a flat display.
 * @property {number[]} brightness For each frame, if the format has it.
 * @property {string} pixels Deflated, in base64.
 *
 * @typedef {object} Facts What `patc inspect --json` prints.
 * @property {number} frames
 * @property {number} width
 * @property {number} height
 * @property {number} levels
 * @property {?string} arena
 * @property {?number} rate
 * @property {?{min: number, max: number}} brightness
 * @property {{mean: number}} level
 * @property {{direction: string, px_per_frame: number, deg_per_frame: ?number}} motion
 * @property {string} loop
 * @property {string[]} faults
 *
 * @typedef {{id: ?number, name: string, facts: Facts, footage: ?Footage}} Pattern
 */

/** The ring's inner edge, as a share of its outer radius. */
const RING_HOLE = 0.58;
const MAX_RING_MAPS = 16;

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} parent
 * @returns {T}
 */
export function find(selector, parent = document) {
  return /** @type {T} */ (parent.querySelector(selector));
}

/** @param {Element} parent @param {string} tag @param {string} text */
function append(parent, tag, text, className = "") {
  const element = Object.assign(document.createElement(tag), { textContent: text, className });
  return parent.appendChild(element);
}

/** @param {HTMLElement} list @param {Pattern} pattern */
export function listFacts(list, { facts, footage }) {
  for (const fault of facts.faults) append(list, "li", `damaged: ${fault}`, "warning");
  if (!footage) return;
  const { direction, px_per_frame: px, deg_per_frame: degrees } = facts.motion;
  if (px > 0) {
    const way = { both: "back and forth", ambiguous: "either way" }[direction] ?? direction;
    append(list, "li", `${way} ${degrees === null ? `${px} px` : `${degrees}°`} a frame`, "motion");
  }
  append(list, "li", facts.arena ?? `${facts.width}×${facts.height}`);
  append(list, "li", `${facts.levels} levels, mean ${facts.level.mean}`);
  if (facts.brightness) {
    const { min, max } = facts.brightness;
    append(list, "li", `brightness ${min === max ? min : `${min} to ${max}`}`);
  }
  append(list, "li", facts.frames > 1 ? `loop ${facts.loop}` : "1 frame");
  if (footage.frames < facts.frames) {
    append(list, "li", `first ${footage.frames} of ${facts.frames} frames`, "warning");
  }
}

/**
 * Marks azimuths from the front on a ring, and columns on a flat display.
 * @param {HTMLElement} axis @param {number} width @param {number} circle @param {number} frontDeg
 */
export function markAxis(axis, width, circle, frontDeg) {
  axis.replaceChildren();
  /** @param {number} column @param {string} label */
  const mark = (column, label, className = "") => {
    append(axis, "span", label, className).style.left = `${(100 * column) / width}%`;
  };
  if (circle === 0) {
    for (const column of new Set([0, width >> 1, width - 1])) mark(column + 0.5, `${column}`);
    return;
  }
  for (let azimuth = -360; azimuth <= 360; azimuth += 45) {
    const column = width / 2 + ((azimuth + frontDeg) * circle) / 360;
    const label = Math.abs(azimuth) > 180 ? azimuth - 360 * Math.sign(azimuth) : azimuth;
    if (column >= 0 && column <= width) mark(column, `${label}°`, label === 0 ? "ahead" : "");
  }
}

/** @type {Map<string, Int32Array>} */
const ringMaps = new Map();

/**
 * For each pixel of the view from above, the pixel of the frame that it shows, or -1. The front is
 * up, and the top row is outermost, as when looking down into the cylinder.
 * @param {number} side @param {Facts} facts @param {number} circle @param {number} frontDeg
 */
function ringMap(side, { width, height }, circle, frontDeg) {
  const key = [side, width, height, circle, frontDeg].join();
  if (ringMaps.size > MAX_RING_MAPS) ringMaps.clear();
  const map =
    ringMaps.get(key) ??
    new Int32Array(side * side).map((_, index) => {
      const right = (2 * (index % side) + 1) / side - 1;
      const ahead = 1 - (2 * Math.floor(index / side) + 1) / side;
      const row = Math.floor(((1 - Math.hypot(right, ahead)) / (1 - RING_HOLE)) * height);
      const turns = Math.atan2(right, ahead) / (2 * Math.PI) + frontDeg / 360;
      const column = Math.floor(width / 2 + (turns - Math.round(turns)) * circle);
      return row >= 0 && row < height && column >= 0 && column < width ? row * width + column : -1;
    });
  ringMaps.set(key, map);
  return map;
}

/** @param {HTMLCanvasElement} canvas @param {(pixels: Uint32Array) => void} fill */
function paint(canvas, fill) {
  const image = new ImageData(canvas.width, canvas.height);
  fill(new Uint32Array(image.data.buffer));
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/**
 * Paints one frame unrolled, and from above if the display is a ring.
 * @param {HTMLElement} element @param {Facts} facts @param {Footage} footage
 * @param {Uint8Array} pixels Of that frame on. @param {number} frontDeg
 */
export function paintFrame(element, facts, { channels, circle }, pixels, frontDeg) {
  const colours = new Uint32Array(facts.width * facts.height);
  const rgba = new Uint8Array(colours.buffer).fill(255);
  for (let i = 0; i < colours.length; i++) {
    for (let c = 0; c < 3; c++) rgba[4 * i + c] = pixels[i * channels + (c % channels)];
  }
  paint(find(".flat", element), (out) => out.set(colours));
  if (circle === 0) return;
  /** @type {HTMLCanvasElement} */
  const ring = find(".ring", element);
  const map = ringMap(ring.width, facts, circle, frontDeg);
  paint(ring, (out) => {
    for (let i = 0; i < map.length; i++) if (map[i] >= 0) out[i] = colours[map[i]];
  });
}
