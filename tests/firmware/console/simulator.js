// A real g6-sim, with a card that patc has compiled.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";

const STIMULI = `
arena: G6_2x10
patterns:
  - name: grating
    grating: {period: 20 px, step: 1 px}
  - name: corner
    levels: 2
    grating: {period: 20 px, step: 1 px}
    mask: {window: {azimuth: [0, 90], elevation: [0, 90]}}
    background: 0
`;

/** What those two show. y counts from the top. @type {(frame: number) => LevelAt} */
export const grating = (frame) => (x) => ((x + 20 - frame) % 20 < 10 ? 15 : 0);
/** @type {(frame: number) => LevelAt} */
export const corner = (frame) => (x, y) => (x >= 100 && x < 150 && y < 20 ? grating(frame)(x) : 0);

/** @typedef {(x: number, y: number) => number} LevelAt */

/** @param {string} name */
const programPath = (name) => path.join(process.env.PATC_BIN_DIR ?? "build/bin", name);

/** @param {string[]} words */
export const patc = (...words) => execFileSync(programPath("patc"), words, { encoding: "utf8" });

/** It stops when the test ends. @param {import("node:test").TestContext} test @param {string[]} options */
export async function startSimulator(test, ...options) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "patc-console-"));
  const card = path.join(folder, "card");
  fs.writeFileSync(path.join(folder, "set.yaml"), STIMULI);
  patc("build", path.join(folder, "set.yaml"), "-o", card);

  const child = spawn(
    programPath("g6-sim"),
    ["--card", card, "--port", "0", "--web", "0", ...options],
    {
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const exit = once(child, "exit");
  const stop = async () => {
    child.kill();
    const [status] = await exit;
    if (status !== 0) throw new Error(`g6-sim ended with status ${status}`);
  };
  test.after(() => stop().finally(() => fs.rmSync(folder, { recursive: true })));

  let port, url;
  for await (const line of readline.createInterface(child.stdout)) {
    port ??= line.match(/^listening on 127\.0\.0\.1:(\d+)/)?.[1];
    url ??= line.match(/http:\/\/\S+/)?.[0];
    if (port && url) break;
  }
  if (!port || !url) throw new Error("g6-sim did not start");
  child.stdout.resume();
  /** @param {string} name */
  const patternPath = (name) => path.join(card, "patterns", name);
  return { port: Number(port), url, folder, patternPath, stop };
}
