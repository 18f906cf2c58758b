// The console in headless Chromium, read as a user would read it.
import assert from "node:assert/strict";
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** @typedef {import("playwright-core").Page} Page */

const PATIENCE_MS = 30_000;
export const FILE_URL = new URL("../../../firmware/console/index.html", import.meta.url).href;

/**
 * A script error, or a request that leaves the machine, fails the test.
 * @param {import("node:test").TestContext} test @param {import("playwright-core").Browser} browser
 * @param {string} url @param {(page: Page) => Promise<unknown>} [prepare]
 */
export async function openPage(test, browser, url, prepare) {
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    if (!/^(file:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(request.url());
  });
  test.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await prepare?.(page);
  await page.goto(url);
  return page;
}

/** @param {Page} page @param {string} name */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Waits for the newest entries to include this. @param {Page} page @param {string | RegExp} hasText */
export const expectLog = (page, hasText) => page.locator("#log li", { hasText }).first().waitFor();

/** Retries an assertion until it holds. @param {() => Promise<void>} check */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(20)) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
    }
  }
}

/** The drawn LEDs, as rows of hexadecimal levels. @param {Page} page @param {number} brightness */
export function readPanels(page, brightness = 128) {
  return page.locator("#panels").evaluate(
    (canvas, gain) => {
      const { data, width, height } = canvas
        .getContext("2d")
        .getImageData(0, 0, canvas.width, canvas.height);
      const levelAt = (x, y) => {
        const green = data[4 * ((6 * y + 3) * width + 6 * x + 3) + 1];
        return Math.round((15 * (green - 27)) / (255 - 27) / gain).toString(16);
      };
      return Array.from({ length: height / 6 }, (_, y) =>
        Array.from({ length: width / 6 }, (_, x) => levelAt(x, y)).join(""),
      );
    },
    (brightness / 255) ** (1 / 2.2),
  );
}

/** @param {Page} page @param {import("./simulator.js").LevelAt} levelAt */
export function expectPanels(page, levelAt, { brightness = 128, heightPx = 40 } = {}) {
  const expected = Array.from({ length: heightPx }, (_, y) =>
    Array.from({ length: 200 }, (_, x) => levelAt(x, y).toString(16)).join(""),
  );
  return eventually(async () => assert.deepEqual(await readPanels(page, brightness), expected));
}

/**
 * Gives the page a Web Serial port that leads to the simulator. Like a debug build on USB, it splits
 * replies and starts with a line of text. `unplug()` in the page breaks it.
 * @param {Page} page @param {number} tcpPort
 */
export async function addSerialPort(page, tcpPort) {
  let socket;
  let delivered = Promise.resolve();
  await page.exposeFunction("serialOpen", () => {
    socket = net.connect({ port: tcpPort, host: "127.0.0.1", noDelay: true });
    socket.on("error", () => {}); // The page sees a silent port.
    socket.on("data", (bytes) => {
      const deliver = () =>
        page.evaluate((text) => window.serialReceive(text), bytes.toString("latin1"));
      delivered = delivered.then(deliver).catch(() => socket.destroy());
    });
  });
  await page.exposeFunction(
    "serialWrite",
    (text) => void socket.write(Buffer.from(text, "latin1")),
  );
  await page.exposeFunction("serialClose", () => void socket.destroy());
  page.on("close", () => socket?.destroy());

  await page.addInitScript(() => {
    const port = {
      async open() {
        await window.serialOpen();
        let debugLine = "\xFF<b>booted</b>\n";
        port.readable = new ReadableStream({
          start(queue) {
            window.unplug = () => queue.error(new DOMException("Device lost.", "NetworkError"));
            window.serialReceive = (text) => {
              const bytes = Uint8Array.from(debugLine + text, (letter) => letter.charCodeAt(0));
              debugLine = "";
              for (const piece of [bytes.slice(0, 2), bytes.slice(2)]) queue.enqueue(piece);
            };
          },
        });
        port.writable = new WritableStream({
          write: (bytes) => window.serialWrite(String.fromCharCode(...bytes)),
        });
      },
      async close() {
        if (port.readable.locked || port.writable.locked) throw new TypeError("Still locked.");
        await window.serialClose();
      },
    };
    Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
  });
}
