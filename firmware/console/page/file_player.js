// Streaming a file's frames in mode 5.
/* global Opcode, session, byId, numberIn, onSubmit, onFilesChosen, countOf, log, arenaGrid,
   readMovie, decodeFrame, paintPlain, shortMessage, streamMessage, sleep */
/* exported setUpFilePlayer */
"use strict";

/** @type {{name: string, movie: Movie} | null} */
let loadedFile = null;

/**
 * Sends every frame, each at its own time from the start, so that delays do not add up.
 * @param {Link} link @param {Movie} movie @param {number} rateHz @param {AbortSignal} stop
 */
async function streamMovie(link, { frames }, rateHz, stop) {
  const isLooping = () => byId("stream-loop", HTMLInputElement).checked && frames.length > 1;
  const startMs = performance.now();
  /** @param {number} frame */
  const untilDueMs = (frame) => startMs + (frame * 1000) / rateHz - performance.now();
  let sentCount = 0;
  let lateCount = 0;
  do {
    await link.request(streamMessage(frames[sentCount % frames.length]));
    if (untilDueMs(++sentCount) < 0) ++lateCount;
    while (!stop.aborted && untilDueMs(sentCount) > 0) {
      await sleep(Math.min(untilDueMs(sentCount), 50));
    }
  } while (!stop.aborted && (sentCount % frames.length > 0 || isLooping()));

  if (frames.length === 1) return "1 frame";
  const reachedHz = (1000 * sentCount) / (performance.now() - startMs);
  return `${countOf(sentCount, "frame")} at ${reachedHz.toFixed(1)} frames/s, ${lateCount} late`;
}

async function streamLoadedFile() {
  if (!loadedFile) return;
  const { name, movie } = loadedFile;
  session.claimDisplay();
  const stopper = new AbortController();
  session.addEventListener("display", () => stopper.abort(), { signal: stopper.signal });
  await session.attempt(`Stream ${name}`, (link) =>
    streamMovie(link, movie, numberIn("stream-rate"), stopper.signal),
  );
  stopper.abort();
}

/** @param {File[]} files */
async function loadAndStream([file]) {
  try {
    const movie = readMovie(new Uint8Array(await file.arrayBuffer()), arenaGrid());
    loadedFile = { name: file.name, movie };
  } catch (failure) {
    log("failed", `Open ${file.name}`, /** @type {Error} */ (failure).message);
    return;
  }
  const { frames, grid, levelCount } = loadedFile.movie;
  paintPlain(byId("file-preview", HTMLCanvasElement), decodeFrame(frames[0], grid, levelCount));
  byId("file-summary", HTMLElement).textContent =
    `${file.name}: ${countOf(frames.length, "frame")}, ${levelCount} levels`;
  byId("loaded-file", HTMLElement).hidden = false;
  byId("start-stream", HTMLButtonElement).disabled = false;
  byId("file-player", HTMLFormElement).requestSubmit();
}

function setUpFilePlayer() {
  const form = byId("file-player", HTMLFormElement);
  onFilesChosen(byId("stream-file", HTMLInputElement), form, loadAndStream);
  onSubmit(form, streamLoadedFile);
  byId("stop-stream", HTMLElement).onclick = () => {
    session.claimDisplay();
    session.send("Stop streaming", shortMessage(Opcode.allOff));
  };
}
