// Plays the patterns that gallery.cpp has written into the page.
import { find, listFacts, markAxis, paintFrame } from "./gallery_views.js";

/** @import { Facts, Footage, Pattern } from "./gallery_views.js" */

/** @type {HTMLInputElement} */
const rateInput = find("#rate");
/** @type {HTMLInputElement} */
const frontInput = find("#front");
/** @type {HTMLInputElement} */
const searchInput = find("#search");
/** @type {{title: string, rate: ?number, defaultRate: number}} */
const gallery = JSON.parse(find(".gallery-data").textContent);

/** @param {string} base64 */
async function unpack(base64) {
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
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
    /** @type {HTMLInputElement} */
    this.scrub = find(".scrub", element);
    /** @type {HTMLButtonElement} */
    this.playButton = find(".play", element);

    Object.assign(find(".flat", element), { width: facts.width, height: facts.height });
    element.style.setProperty("--aspect", `${facts.width / facts.height}`);
    element.dataset.direction = facts.motion.direction;
    find("figure", element).hidden = footage.circle === 0;
    this.scrub.max = `${footage.frames - 1}`;
    find(".controls", element).hidden = footage.frames === 1;
    this.scrub.addEventListener("input", () => {
      this.setPlaying(false);
      this.position = this.scrub.valueAsNumber;
      this.draw();
    });
    this.playButton.addEventListener("click", () => this.setPlaying(!this.isPlaying));
    new IntersectionObserver((changes) => this.setNearWindow(changes.at(-1)?.isIntersecting), {
      rootMargin: "200px",
    }).observe(element);
    const ring = find(".ring", element);
    new ResizeObserver(() => {
      // Drawn at twice its size, its edges come out smooth.
      const side = Math.min(900, Math.max(64, 2 * ring.clientWidth));
      Object.assign(ring, { width: side, height: side });
      this.draw();
    }).observe(ring);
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
    const { element, pixels, facts, footage } = this;
    if (!pixels) return;
    const frame = Math.floor(this.position);
    const start = frame * facts.width * facts.height * footage.channels;
    paintFrame(element, facts, footage, pixels.subarray(start), frontInput.valueAsNumber || 0);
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
