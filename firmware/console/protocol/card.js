// The patterns on a controller's card.
/* global Opcode, Refusal, TEMPORARY_ID, shortMessage, renameMessage, uploadMessage,
   checkPatternName, u16, viewOf, textOf */
/* exported listPatterns, storePattern, fetchFromCard, decodePatternInfo */
"use strict";

/**
 * @typedef {ReturnType<typeof decodePatternInfo>} PatternInfo
 * @typedef {{id: number, name: string, info: PatternInfo | Refusal}} CardEntry
 */

/** @param {Uint8Array} payload */
function decodePatternInfo(payload) {
  const view = viewOf(payload);
  return {
    frameCount: view.getUint16(0, true),
    levelCount: payload[2] === 1 ? 2 : 16,
    rows: payload[3],
    cols: payload[4],
    sizeBytes: view.getUint32(7, true),
    brightness: payload[11],
  };
}

/** @param {Link} link */
async function listNames(link) {
  const count = viewOf(await link.request(shortMessage(Opcode.patternCount))).getUint16(0, true);
  const names = [];
  for (let id = 1; id <= count; ++id) {
    names.push(textOf((await link.request(shortMessage(Opcode.patternName, u16(id)))).subarray(1)));
  }
  return names;
}

/** A damaged file is listed too, since it takes up an id. @param {Link} link */
async function listPatterns(link) {
  /** @type {CardEntry[]} */
  const entries = [];
  for (const name of await listNames(link)) {
    const id = entries.length + 1;
    try {
      const payload = await link.request(shortMessage(Opcode.patternInfo, u16(id)));
      entries.push({ id, name, info: decodePatternInfo(payload) });
    } catch (failure) {
      if (!(failure instanceof Refusal)) throw failure;
      entries.push({ id, name, info: failure });
    }
  }
  return entries;
}

/**
 * Turns the display off, as a controller demands, and asks for a download or the archive.
 * @param {Link} link @param {Uint8Array} message @param {(share: number) => void} onProgress
 */
async function fetchFromCard(link, message, onProgress) {
  await link.request(shortMessage(Opcode.allOff));
  return link.request(message, { onProgress });
}

/**
 * Uploads a pattern, reads it back and returns its id. A namesake goes only once the new file has
 * arrived whole.
 * @param {Link} link @param {string} name @param {Uint8Array} content
 * @param {(share: number) => void} onProgress
 */
async function storePattern(link, name, content, onProgress) {
  checkPatternName(name);
  await link.request(shortMessage(Opcode.allOff));
  await link.request(uploadMessage(TEMPORARY_ID, content), {
    onProgress: (share) => onProgress(share / 2),
    timeoutMs: 30_000,
  });
  const names = await listNames(link);
  const namesakeId = names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) + 1;
  if (namesakeId > 0) await link.request(shortMessage(Opcode.delete, u16(namesakeId)));
  const id = viewOf(await link.request(renameMessage(TEMPORARY_ID, name))).getUint16(0, true);

  const stored = await link.request(shortMessage(Opcode.download, u16(id)), {
    onProgress: (share) => onProgress(0.5 + share / 2),
  });
  if (stored.length !== content.length || stored.some((byte, i) => byte !== content[i])) {
    throw new Error(`${name} reads back differently from what was sent. The card may be failing.`);
  }
  return id;
}
