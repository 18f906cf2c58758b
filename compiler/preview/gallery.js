// Plays the patterns that gallery.cpp has written into the page. Names are only ever set as text.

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

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} parent
 * @returns {T}
 */
function find(selector, parent = document) {
  return /** @type {T} */ (parent.querySelector(selector));
}

/** @type {HTMLInputElement} */
const rateInput = find("#rate");
/** @type {HTMLInputElement} */
const frontInput = find("#front");
/** @type {HTMLInputElement} */
const searchInput = find("#search");
/** @type {{title: string, rate: ?number, defaultRate: number}} */
const gallery = JSON.parse(find(".gallery-data").textContent);

/** @param {Element} parent @param {string} tag @param {string} text */
function append(parent, tag, text, className = "") {
  const element = Object.assign(document.createElement(tag), { textContent: text, className });
  return parent.appendChild(element);
}

/** @param {string} base64 */
async function unpack(base64) {
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {HTMLElement} list @param {Pattern} pattern */
function listFacts(list, { facts, footage }) {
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
  if (facts.frames > 1) append(list, "li", `loop ${facts.loop}`);
  if (footage.frames < facts.frames) {
    append(list, "li", `first ${footage.frames} of ${facts.frames} frames`, "warning");
  }
}

/**
 * Marks azimuths from the front on a ring, and columns on a flat display.
 * @param {HTMLElement} axis @param {number} width @param {number} circle @param {number} frontDeg
 */
function markAxis(axis, width, circle, frontDeg) {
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
  const key = [width, height, circle].join();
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

class Player {
  /** Unpacked only while it is near the window. @type {?Uint8Array} */
  pixels = null;
  isNearWindow = false;
  isPlaying = false;
  /** In frames, with a fraction. */
  position = 0;

  /** @param {HTMLElement} element @param {Facts} facts @param {Footage} footage */
  constructor(element, facts, footage) {
    this.element = element;
    this.facts = facts;
    this.footage = footage;
    /** @type {HTMLCanvasElement} */
    this.flat = find(".flat", element);
    /** @type {HTMLCanvasElement} */
    this.ring = find(".ring", element);
    /** @type {HTMLInputElement} */
    this.scrub = find(".scrub", element);
    /** @type {HTMLButtonElement} */
    this.playButton = find(".play", element);

    Object.assign(this.flat, { width: facts.width, height: facts.height });
    element.style.setProperty("--aspect", `${facts.width / facts.height}`);
    element.dataset.direction = facts.motion.direction;
    find("figure", element).hidden = footage.circle === 0;
    this.scrub.max = `${footage.frames - 1}`;
    this.scrub.disabled = this.playButton.disabled = footage.frames === 1;
    this.scrub.addEventListener("input", () => {
      this.setPlaying(false);
      this.position = this.scrub.valueAsNumber;
      this.draw();
    });
    this.playButton.addEventListener("click", () => this.setPlaying(!this.isPlaying));
    new IntersectionObserver((changes) => this.setNearWindow(changes.at(-1)?.isIntersecting), {
      rootMargin: "200px",
    }).observe(element);
  }

  async setNearWindow(isNear = false) {
    this.isNearWindow = isNear;
    const pixels = isNear ? await unpack(this.footage.pixels) : null;
    this.pixels = this.isNearWindow ? pixels : null;
    this.draw();
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    this.isPlaying = isPlaying && this.footage.frames > 1;
    this.playButton.textContent = this.isPlaying ? "Pause" : "Play";
    labelPlayAll();
  }

  /** @param {number} seconds */
  advance(seconds) {
    if (!this.isPlaying || !this.pixels) return;
    const statedHz = rateInput.validity.valid ? rateInput.valueAsNumber : NaN;
    const rateHz = statedHz || this.facts.rate || gallery.defaultRate;
    const shown = Math.floor(this.position);
    this.position = (this.position + seconds * rateHz) % this.footage.frames;
    if (Math.floor(this.position) !== shown) this.draw();
  }

  draw() {
    const { pixels, facts, footage } = this;
    if (!pixels) return;
    const frame = Math.floor(this.position);
    const colours = new Uint32Array(facts.width * facts.height);
    const rgba = new Uint8Array(colours.buffer).fill(255);
    for (let i = 0; i < colours.length; i++) {
      const first = (frame * colours.length + i) * footage.channels;
      for (let c = 0; c < 3; c++) rgba[4 * i + c] = pixels[first + (c % footage.channels)];
    }
    paint(this.flat, (out) => out.set(colours));
    if (footage.circle > 0) {
      const map = ringMap(this.ring.width, facts, footage.circle, frontInput.valueAsNumber || 0);
      paint(this.ring, (out) => {
        for (let i = 0; i < map.length; i++) if (map[i] >= 0) out[i] = colours[map[i]];
      });
    }
    this.scrub.value = `${frame}`;
    this.element.dataset.frame = `${frame}`;
    find(".position", this.element).textContent = this.caption(frame);
  }

  /** Figure spaces keep it from jittering. @param {number} frame */
  caption(frame) {
    const text = `${`${frame}`.padStart(this.scrub.max.length, "\u2007")} / ${this.scrub.max}`;
    if (this.facts.brightness?.min === this.facts.brightness?.max) return text;
    return `${text}, brightness ${`${this.footage.brightness[frame]}`.padStart(3, "\u2007")}`;
  }
}

/** @type {Player[]} */
const players = [];

/** @param {Pattern} pattern */
function addPattern(pattern) {
  /** @type {HTMLTemplateElement} */
  const template = find("#player");
  const element = document.importNode(find("article", template.content), true);
  find(".id", element).textContent = pattern.id?.toString().padStart(3, "0") ?? "";
  find("h2", element).textContent = pattern.name;
  listFacts(find(".facts", element), pattern);
  const enlarge = find(".enlarge", element);
  enlarge.addEventListener("click", () => {
    enlarge.setAttribute("aria-pressed", `${element.classList.toggle("large")}`);
    element.scrollIntoView({ block: "nearest" });
  });
  enlarge.hidden = !pattern.footage || pattern.id === null;
  find(".views", element).hidden = !pattern.footage;
  find("main").append(element);
  if (pattern.footage) players.push(new Player(element, pattern.facts, pattern.footage));
}

function labelPlayAll() {
  const isAnyPlaying = players.some((player) => player.isPlaying);
  find("#play-all").textContent = isAnyPlaying ? "Pause all" : "Play all";
}

function applySearch() {
  const words = searchInput.value.toLowerCase().split(/\s+/);
  const all = [...document.querySelectorAll("article")];
  for (const element of all) {
    const title = `${find(".id", element).textContent} ${find("h2", element).textContent}`;
    element.hidden = !words.every((word) => title.toLowerCase().includes(word));
  }
  const shown = all.filter((element) => !element.hidden).length;
  const total = `${all.length} pattern${all.length === 1 ? "" : "s"}`;
  find("#count").textContent = shown === all.length ? total : `${shown} of ${total}`;
}

function applyFront() {
  ringMaps.clear();
  for (const player of players) {
    const axis = find(".marks", player.element);
    markAxis(axis, player.facts.width, player.footage.circle, frontInput.valueAsNumber || 0);
    player.draw();
  }
}

/** @param {number} previousMs */
function animate(previousMs) {
  requestAnimationFrame((nowMs) => {
    for (const player of players) player.advance(Math.max(0, nowMs - previousMs) / 1000);
    animate(nowMs);
  });
}

document.title = find("h1").textContent = gallery.title;
for (const data of document.querySelectorAll(".pattern-data")) {
  addPattern(JSON.parse(data.textContent));
}
const hasOwnRates = players.some((player) => player.facts.rate !== null);
rateInput.placeholder = hasOwnRates ? "own" : `${gallery.defaultRate}`;
rateInput.value = `${gallery.rate ?? (hasOwnRates ? "" : gallery.defaultRate)}`;
find("#front-setting").hidden = players.every((player) => player.footage.circle === 0);
searchInput.addEventListener("input", applySearch);
frontInput.addEventListener("input", applyFront);
find("#play-all").addEventListener("click", () => {
  const shouldPlay = !players.some((player) => player.isPlaying);
  for (const player of players) player.setPlaying(shouldPlay);
});
const wantsCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
for (const player of players) player.setPlaying(!wantsCalm);
labelPlayAll();
applySearch();
applyFront();
animate(performance.now());
