// Drives the gallery in headless Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../../support/chromium.js";

const patc = path.resolve(process.env.PATC_BIN_DIR ?? "build/bin", "patc");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "patc-gallery-"));
const MARKUP_NAME = `<!--<script><img src=x onerror=alert(1)>&amp;"'`;
// One bright bar, 36° wide, whose left edge starts straight ahead.
const SET = `
arena: G6_2x10
patterns:
  - {name: bar, grating: {period: 360, duty: 10, step: 18}}
  - {name: back, grating: {period: 36, step: -1 px}, levels: 2}
  - {name: flash, solid: {level: 15}, brightness: [10, 200]}
`;

/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  const options = { cwd: folder };
  fs.writeFileSync(path.join(folder, "set.yaml"), SET);
  execFileSync(patc, ["build", "set.yaml", "-o", "card"], options);
  fs.writeFileSync(path.join(folder, `card/patterns/004_${MARKUP_NAME}.pat`), "damaged");
  assert.equal(spawnSync(patc, ["preview", "card", "-o", "card.html"], options).status, 1);
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  fs.rmSync(folder, { recursive: true });
});

/**
 * Runs a test on a fresh page, which must log no error and ask for nothing but itself.
 * @param {string} name @param {(page: import("playwright-core").Page) => Promise<void>} check
 * @param {import("playwright-core").BrowserContextOptions} options
 */
function testPage(name, check, options = {}) {
  test(name, async () => {
    const page = await browser.newPage({ reducedMotion: "reduce", offline: true, ...options });
    const url = pathToFileURL(path.join(folder, "card.html")).href;
    const events = [];
    page.on("pageerror", (error) => events.push(error.message));
    page.on("console", (message) => message.type() === "error" && events.push(message.text()));
    page.on("request", (request) => events.push(request.url()));
    await page.goto(url);
    await page.waitForSelector("article:first-child[data-frame]");
    await check(page);
    assert.deepEqual(events, [url]);
    await page.close();
  });
}

/** The red value at a place on a canvas, given as shares of its width and height. */
function redAt(canvas, x, y) {
  return canvas.evaluate(
    (it, at) => it.getContext("2d").getImageData(at.x * it.width, at.y * it.height, 1, 1).data[0],
    { x, y },
  );
}

/** Which of the azimuths -135°, -90°, ... 180° are lit, in the flat view and in the ring. */
async function litAzimuths(article) {
  const lit = { flat: [], ring: [] };
  for (let azimuth = -135; azimuth <= 180; azimuth += 45) {
    const radians = (azimuth * Math.PI) / 180;
    const [x, y] = [0.5 + 0.4 * Math.sin(radians), 0.5 - 0.4 * Math.cos(radians)];
    if (await redAt(article.locator(".flat"), (azimuth + 179) / 360, 0.5)) lit.flat.push(azimuth);
    if (await redAt(article.locator(".ring"), x, y)) lit.ring.push(azimuth);
  }
  return lit;
}

testPage("names stay text, and damage is shown", async (page) => {
  assert.deepEqual(await page.locator("h2").allTextContents(), ["bar", "back", "flash", MARKUP_NAME]);
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await page.locator("article").last().innerText(), /damaged: /);
});

testPage("scrubbing moves the bar to the right, which is clockwise from above", async (page) => {
  const bar = page.locator("article").first();
  await bar.locator(".scrub").fill("4");
  assert.deepEqual(await litAzimuths(bar), { flat: [90], ring: [90] });
  await bar.locator(".scrub").fill("9");
  assert.deepEqual(await litAzimuths(bar), { flat: [180], ring: [180] });
  await bar.locator(".scrub").press("ArrowRight");
  assert.equal((await bar.locator(".position").textContent()).trim(), "10 / 19");
  assert.deepEqual(await page.locator(".motion").allTextContents(), [
    "right 18° a frame",
    "left 1.8° a frame",
  ]);
});

testPage("the front turns the ring and moves the azimuth marks", async (page) => {
  const bar = page.locator("article").first();
  const aheadPlace = () => bar.locator(".ahead").evaluate((mark) => mark.style.left);
  assert.equal(await aheadPlace(), "50%");
  await bar.locator(".scrub").fill("4");
  await page.fill("#front", "90");
  assert.equal(await aheadPlace(), "75%");
  assert.deepEqual(await litAzimuths(bar), { flat: [90], ring: [0] });
});

testPage("play runs one pattern, and pause holds it", async (page) => {
  const [bar, back] = await page.locator("article").all();
  await bar.getByRole("button", { name: "Play" }).click();
  await page.waitForSelector('article:first-child:not([data-frame="0"])');
  await page.getByRole("button", { name: "Pause all" }).click();
  const held = await bar.getAttribute("data-frame");
  await page.waitForTimeout(150);
  assert.equal(await bar.getAttribute("data-frame"), held);
  assert.equal(await back.getAttribute("data-frame"), "0");
});

testPage(
  "patterns play at once unless the reader wants less motion",
  async (page) => {
    await page.waitForSelector('article:nth-child(2):not([data-frame="0"])');
    await page.getByText("1 / 1, brightness 200").waitFor();
  },
  { reducedMotion: "no-preference" },
);

testPage("searching narrows the list, and a pattern can be enlarged", async (page) => {
  await page.fill("#search", "BA");
  assert.deepEqual(await page.locator("h2:visible").allTextContents(), ["bar", "back"]);
  assert.equal(await page.textContent("#count"), "2 of 4 patterns");
  const bar = page.locator("article").first();
  const before = await bar.boundingBox();
  await bar.getByRole("button", { name: "Enlarge" }).click();
  assert.ok((await bar.boundingBox()).width > 1.9 * before.width);
});

testPage(
  "it fits a phone",
  async (page) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
  { viewport: { width: 360, height: 700 } },
);
