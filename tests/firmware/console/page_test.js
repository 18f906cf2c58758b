import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { launchBrowser } from "../../support/chromium.js";
import {
  FILE_URL,
  addSerialPort,
  eventually,
  expectLog,
  expectPanels,
  openPage,
  press,
  readPanels,
} from "./browser.js";
import { corner, grating, patc, startSimulator } from "./simulator.js";

const browser = await launchBrowser();
after(() => browser.close());

const dark = () => 0;
const field = (page, name) => page.getByLabel(name, { exact: true }).locator("visible=true");
const openTab = (page, name) => page.getByRole("tab", { name }).click();
const listedNames = (page) => page.locator("#card-rows th").allTextContents();
const expectNames = (page, names) =>
  eventually(async () => assert.deepEqual(await listedNames(page), names));
const fileOf = (name, buffer) => ({ name, buffer, mimeType: "application/octet-stream" });

async function openConsole(t, ...options) {
  const simulator = await startSimulator(t, ...options);
  const page = await openPage(t, browser, simulator.url);
  await expectLog(page, "Connected");
  return { simulator, page };
}

async function playStill(page, id, frame) {
  await field(page, "Id").fill(String(id));
  await page.locator("#trial-mode").selectOption("3");
  await field(page, "Start frame").fill(String(frame));
  await press(page, "Play");
}

test("plays the card's patterns, and shows the error glyph upright", async (t) => {
  const { simulator, page } = await openConsole(t);
  await expectNames(page, ["001_grating.pat", "002_corner.pat"]);
  await press(page, "All on");
  await expectPanels(page, () => 15, { brightness: 255 });

  await playStill(page, 1, 3);
  await expectPanels(page, grating(3));
  await field(page, "Brightness").fill("40");
  await press(page, "Play 002_corner.pat");
  await expectPanels(page, corner(3), { brightness: 40 });
  await field(page, "Frame").fill("7");
  await press(page, "Show");
  await expectPanels(page, corner(7), { brightness: 40 });

  // The page leaves the TCP link free.
  patc("arena", "--host", `127.0.0.1:${simulator.port}`, "play", "grating", "--mode", "3");
  await expectPanels(page, grating(0));

  await field(page, "Id").fill("9");
  await eventually(async () => {
    await press(page, "Play"); // The glyph lasts 750 ms, which a busy machine can miss.
    const rows = await readPanels(page);
    assert.equal(rows[2].slice(0, 20), "00000fff000fffff0000", "the top of CE");
  });
  await expectLog(page, /Play pattern 9Refused: .*code 1/);
  await expectPanels(page, dark);
});

test("the slider drives a closed loop", async (t) => {
  const { page } = await openConsole(t);
  await page.locator("#trial-mode").selectOption("4");
  await press(page, "Play");
  await expectPanels(page, grating(0));
  await field(page, "Closed-loop voltage").fill("-2.5");
  await eventually(async () => assert.notEqual((await readPanels(page))[0].indexOf("0"), 10));
  await openTab(page, "Commands");
  await press(page, "Get analog inputs");
  await expectLog(page, /Get analog inputs-2\.(49|50|51) V/);
});

test("streams presets and files", async (t) => {
  const { simulator, page } = await openConsole(t);
  await openTab(page, "Stream");
  await press(page, "Panel map");
  await eventually(async () => {
    const rows = await readPanels(page);
    assert.equal(rows[25].slice(0, 40), "300ffffff0000ff00003300ffffff00ffffff003", "01 and 02");
    assert.equal(rows[0].slice(0, 6), "ffff33");
  });
  await field(page, "Period, px").fill("8");
  await page.locator("#preset-levels").selectOption("2");
  await press(page, "Checkerboard");
  await expectPanels(page, (x, y) => (((x >> 2) + (y >> 2)) % 2 === 0 ? 15 : 0));

  const pattern = fs.readFileSync(simulator.patternPath("002_corner.pat"));
  const frame = (index) => pattern.subarray(18 + 1066 * index).subarray(0, 1064);
  const choose = (name, bytes) => page.locator("#stream-file").setInputFiles(fileOf(name, bytes));
  await field(page, "Loop").uncheck();
  await page.locator("#stream-rate").fill("200");
  for (const [name, bytes, lastFrame] of [
    ["whole.pat", pattern, 19],
    ["frame.bin", frame(4), 4],
    ["blocks.bin", frame(5).subarray(4), 5],
    ["two.g6stream", Buffer.concat([1, 6].flatMap((i) => [Buffer.of(0x32, 0x28, 4), frame(i)])), 6],
  ]) {
    await choose(name, bytes);
    await expectPanels(page, corner(lastFrame));
    await expectLog(page, `Stream ${name}`);
  }
  await choose("short.bin", frame(0).subarray(0, 1000));
  await expectLog(page, "1064 or 4064 bytes");
  await choose(
    "flipped.pat",
    pattern.map((byte, i) => byte ^ (i === 2000)),
  );
  await expectLog(page, "frame 1 fails its CRC");

  await field(page, "Loop").check();
  await choose("looped.pat", pattern);
  await page.locator("#file-summary", { hasText: "looped.pat: 20 frames, 2 levels" }).waitFor();
  await press(page, "All off");
  await expectLog(page, /Stream looped\.pat\d+ frames? at/);
  await expectPanels(page, dark);
});

test("changes the card, and shows names as text", async (t) => {
  const { simulator, page } = await openConsole(t);
  const pattern = fs.readFileSync(simulator.patternPath("002_corner.pat"));
  const upload = (name, bytes) => page.locator("#card-files").setInputFiles(fileOf(name, bytes));
  const odd = "000_&amp; é.pat";
  await expectNames(page, ["001_grating.pat", "002_corner.pat"]);
  await press(page, "All on");
  await upload(odd, pattern);
  await expectNames(page, [odd, "001_grating.pat", "002_corner.pat"]);
  assert.deepEqual(fs.readFileSync(simulator.patternPath(odd)), pattern);

  await upload("001_grating.pat", pattern);
  await press(page, "Replace");
  await expectLog(page, "Stored as pattern 2");
  assert.deepEqual(fs.readFileSync(simulator.patternPath("001_grating.pat")), pattern);
  await upload("<img src=x>.pat", pattern);
  await expectLog(page, "<img src=x>.pat: a name must");
  await upload("cut.pat", pattern.subarray(0, 500));
  await expectLog(page, "it has 500 bytes");

  await press(page, `Rename ${odd}`);
  await field(page, "New name").fill("z.pat");
  await page.keyboard.press("Enter");
  await expectNames(page, ["001_grating.pat", "002_corner.pat", "z.pat"]);
  await press(page, "Delete z.pat");
  await page.keyboard.press("Escape");
  await press(page, "Delete 001_grating.pat");
  await press(page, "Delete");
  await expectNames(page, ["002_corner.pat", "z.pat"]);

  // Once another host has renumbered the card, a row must not play its old id.
  patc("build", `${simulator.folder}/set.yaml`, "-o", `${simulator.folder}/other`);
  patc("arena", "--host", `127.0.0.1:${simulator.port}`, "push", `${simulator.folder}/other`);
  await press(page, "Play z.pat");
  await expectLog(page, "The card has changed");
  await expectNames(page, ["001_grating.pat", "002_corner.pat", "z.pat"]);

  const download = async (name) => {
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
    return fs.readFileSync(await file.path());
  };
  assert.deepEqual(await download("Download z.pat"), pattern);
  assert.ok((await download("Download all")).includes("patterns/z.pat"));
  await press(page, "Format…");
  await press(page, "Format");
  await page.getByText("The card has no patterns").waitFor();
});

test("has a working control for each command", async (t) => {
  const { page } = await openConsole(t);
  await openTab(page, "Commands");
  const outcomes = {};
  for (const form of await page.locator("form.command").all()) {
    const name = await form.getAttribute("aria-label");
    await form.evaluate((element) => element.requestSubmit());
    if (["Reboot", "Reflash panel"].includes(name)) await press(page, "Cancel");
    else outcomes[name] = await form.locator("output:not(:empty)").textContent();
  }
  const refused = Object.keys(outcomes).filter((name) => outcomes[name].startsWith("Refused"));
  assert.deepEqual(refused, [
    "Switch G4 grey levels",
    "Show PSRAM frame",
    "Play PSRAM frames",
    "Get panel firmware",
    "Verify panel",
  ]);
  assert.equal(outcomes["Get position"], "Frame 0 of 20");
  assert.equal(outcomes["Get refresh"], "300 Hz");
  assert.equal(outcomes["Set analog table"], "2 levels");
  assert.match(outcomes["Get identity"], /^Version 1, G6, .*MAC /);

  await page
    .locator("#panel-firmware")
    .setInputFiles(fileOf("panel.bin", Buffer.from("123456789")));
  await expectLog(page, "CRC-32 CBF43926");

  const commands = fs.readFileSync(new URL("../../../formats/core/g6_commands.h", import.meta.url));
  const known = [...String(commands).matchAll(/= (0x[0-9A-F]{2}),/g)].map(([, hex]) => Number(hex));
  const offered = await page.evaluate(`[...Object.values(Opcode),
    ...Object.values(COMMAND_GROUPS).flat().flatMap((each) => [each.opcode, each.firstSetOpcode ?? 0])]`);
  assert.deepEqual(new Set(offered), new Set(known));
});

test("speaks the first command set, and follows the arena's size", async (t) => {
  const first = await openConsole(t, "--command-set", "first");
  await expectLog(first.page, "first command set");
  await playStill(first.page, 2, 9);
  await expectPanels(first.page, corner(9));
  await openTab(first.page, "Commands");
  await press(first.page, "Get identity");
  await expectLog(first.page, /Version 1, G601 67/);
  assert.ok(await first.page.getByRole("button", { name: "Reboot" }).isDisabled());
  await first.simulator.stop();
  await first.page.getByText("Not connected").waitFor();

  const { page } = await openConsole(t, "--arena", "G6_3x10");
  await openTab(page, "Stream");
  await press(page, "Horizontal grating");
  await expectPanels(page, (_, y) => (y % 20 < 10 ? 15 : 0), { heightPx: 60 });
});

test("reaches a serial port from a file:// page, by keyboard", async (t) => {
  const { simulator, page: view } = await openConsole(t);
  const page = await openPage(t, browser, FILE_URL, (page) => addSerialPort(page, simulator.port));
  const tabTo = async (name) => {
    const isThere = (text) =>
      (document.activeElement.ariaLabel ?? document.activeElement.innerText) === text;
    for (let count = 0; !(await page.evaluate(isThere, name)); ++count) {
      assert.ok(count < 50, `Tab does not reach ${name}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("Connect by USB");
  await page.keyboard.press("Enter");
  await expectNames(page, ["001_grating.pat", "002_corner.pat"]);
  await expectLog(page, "<b>booted</b>");
  await tabTo("Patterns");
  await page.keyboard.press("ArrowRight");
  await tabTo("Square grating");
  await page.keyboard.press("Space");
  await expectPanels(view, grating(0));

  await page.evaluate(() => window.unplug());
  await page.getByText("Not connected").waitFor();
  await press(page, "Connect by USB");
  await press(page, "All off");
  await expectPanels(view, dark);
});

test("says so when the browser has no Web Serial", async (t) => {
  const page = await openPage(t, browser, FILE_URL, (page) =>
    page.addInitScript(() => delete Navigator.prototype.serial),
  );
  await page.getByText("This browser has no Web Serial").waitFor();
  assert.ok(await page.getByRole("button", { name: "Connect by USB" }).isDisabled());
});
