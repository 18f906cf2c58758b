// Has a checkout of reiserlab/webDisplayTools draw, encode, check and write one pattern.
// Usage: node web_tools.js CHECKOUT sine|square|starfield FRAMES OUT.pat
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInThisContext } from "node:vm";

const [checkout, kind, frames, outPath] = process.argv.slice(2);

/**
 * Runs the tool's files as a browser runs classic scripts, since they mix module styles.
 * @param {string[]} names
 * @returns {Record<string, any>} What they define.
 */
function loadScripts(names) {
  const window = {};
  for (const name of names) {
    const script = readFileSync(join(checkout, "js", name), "utf8").replace(/^export [^]*/m, "");
    runInThisContext(`(window, PANEL_SPECS) => {{${script}\n}}`)(window, window.PANEL_SPECS);
  }
  return window;
}

const { PatternGenerator, PatEncoder, PatParser } = loadScripts([
  "arena-configs.js",
  "arena-geometry.js",
  "pattern-editor/tools/generator.js",
  "pat-encoder.js",
  "pat-parser.js",
]);

const DEGREE = Math.PI / 180;
const arena = { generation: "G6", rows: 2, cols: 10 };
const numFrames = Number(frames);
const pattern =
  kind === "starfield"
    ? PatternGenerator.generateStarfield(
        { numFrames, dotCount: 500, brightness: 15, poleCoord: [0, -90 * DEGREE] },
        arena,
      )
    : PatternGenerator.generateSphericalGrating(
        {
          numFrames,
          waveform: kind,
          spatFreq: 30 * DEGREE,
          stepSize: 0.370336 / 1.8,
          poleCoord: [30 * DEGREE, -40 * DEGREE],
          aaSamples: 15,
          high: 15,
          low: 0,
        },
        arena,
      );
const encoded = PatEncoder.encode(pattern);
if (PatParser.parsePatFile(encoded, { strict: true }).frames.length !== numFrames) {
  throw new Error("frames were lost");
}
writeFileSync(outPath, new Uint8Array(encoded));
