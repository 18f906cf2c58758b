// The list of the card's patterns, and what can be done to them.
/* global Opcode, Refusal, session, byId, element, button, ask, saveFile, onFilesChosen, countOf,
   sizeInWords, listPatterns, storePattern, fetchFromCard, shortMessage, renameMessage,
   checkPatternName, readPattern, checkSameGrid, arenaGrid, playPattern, textOf, u16, log */
/* exported setUpCardTable */
"use strict";

/** @type {CardEntry[]} */
let cardEntries = [];

/**
 * Another host may have renumbered the card since it was listed.
 * @param {Link} link @param {CardEntry} entry
 */
async function checkStillListed(link, { id, name }) {
  const payload = await link.request(shortMessage(Opcode.patternName, u16(id)));
  if (textOf(payload.subarray(1)) !== name) throw new Error("The card has changed. Try again.");
}

/** @param {CardEntry} entry */
async function playEntry(entry) {
  try {
    if (session.link) await checkStillListed(session.link, entry);
    playPattern(entry.id);
  } catch (failure) {
    log("failed", `Play ${entry.name}`, /** @type {Error} */ (failure).message);
    await refreshCard();
  }
}

/** A card ignores letter case. @param {string} name */
function isNameTaken(name) {
  return cardEntries.some((entry) => entry.name.toLowerCase() === name.toLowerCase());
}

/** @param {CardEntry} entry */
function downloadEntry(entry) {
  session.claimDisplay();
  session.attempt(`Download ${entry.name}`, async (link, onProgress) => {
    await checkStillListed(link, entry);
    const bytes = await fetchFromCard(
      link,
      shortMessage(Opcode.download, u16(entry.id)),
      onProgress,
    );
    saveFile(entry.name, bytes);
    return sizeInWords(bytes.length);
  });
}

/** @param {CardEntry} entry */
async function renameEntry(entry) {
  const name = await ask(
    `Rename ${entry.name}? Ids follow the order of names.`,
    "Rename",
    entry.name,
  );
  if (name === null || name === entry.name) return;
  await session.attempt(`Rename ${entry.name}`, async (link) => {
    checkPatternName(name);
    if (isNameTaken(name)) throw new Error(`The card has ${name} already.`);
    await checkStillListed(link, entry);
    await link.request(renameMessage(entry.id, name));
    return "Done";
  });
  await refreshCard();
}

/** @param {CardEntry} entry */
async function deleteEntry(entry) {
  const question = `Delete ${entry.name}? Every pattern after it gets a lower id.`;
  if ((await ask(question, "Delete")) === null) return;
  await session.attempt(`Delete ${entry.name}`, async (link) => {
    await checkStillListed(link, entry);
    await link.request(shortMessage(Opcode.delete, u16(entry.id)));
    return "Done";
  });
  await refreshCard();
}

/** @param {CardEntry} entry */
function cardRow(entry) {
  const { id, name, info } = entry;
  /** @type {(text: string, act: () => void, className?: string) => HTMLElement} */
  const action = (text, act, className = "quiet") =>
    button(text, act, { className, ariaLabel: `${text} ${name}` });
  const facts =
    info instanceof Refusal
      ? [element("td", { colSpan: 3, className: "failed" }, info.message)]
      : [String(info.frameCount), String(info.levelCount), sizeInWords(info.sizeBytes)].map(
          (text) => element("td", { className: "number" }, text),
        );
  return element(
    "tr",
    {},
    element("td", { className: "number" }, String(id)),
    element("th", { scope: "row" }, name),
    ...facts,
    element(
      "td",
      { className: "actions" },
      action("Play", () => playEntry(entry), "play"),
      action("Download", () => downloadEntry(entry)),
      action("Rename", () => renameEntry(entry)),
      action("Delete", () => deleteEntry(entry)),
    ),
  );
}

async function refreshCard() {
  const canList = session.link?.commandSet === "current";
  let note = session.link
    ? "The first command set cannot list or change the card. Play patterns by id."
    : "Connect to a controller to see its patterns.";
  cardEntries = [];
  if (canList) {
    const { isDone, outcome } = await session.attempt("List card", async (link) => {
      cardEntries = await listPatterns(link);
      return countOf(cardEntries.length, "pattern");
    });
    note = isDone ? "The card has no patterns. Drop .pat files here to add them." : outcome;
  }
  byId("card-actions", HTMLFieldSetElement).disabled = !canList;
  byId("card-rows", HTMLElement).replaceChildren(...cardEntries.map(cardRow));
  byId("card-table", HTMLElement).hidden = cardEntries.length === 0;
  Object.assign(byId("card-note", HTMLElement), {
    textContent: note,
    hidden: cardEntries.length > 0,
  });
}

/** @param {File[]} files */
async function uploadFiles(files) {
  for (const file of files) {
    if (
      isNameTaken(file.name) &&
      (await ask(`Replace ${file.name} on the card?`, "Replace")) === null
    )
      continue;
    await session.attempt(`Upload ${file.name}`, async (link, onProgress) => {
      const content = new Uint8Array(await file.arrayBuffer());
      checkSameGrid(readPattern(content).grid, arenaGrid());
      session.claimDisplay();
      return `Stored as pattern ${await storePattern(link, file.name, content, onProgress)}, and read back`;
    });
  }
  await refreshCard();
}

function downloadArchive() {
  session.claimDisplay();
  session.attempt("Download all", async (link, onProgress) => {
    const bytes = await fetchFromCard(link, shortMessage(Opcode.archive), onProgress);
    saveFile("card.zip", bytes);
    return sizeInWords(bytes.length);
  });
}

async function formatCard() {
  if ((await ask("Format the card? Everything on it is lost.", "Format")) === null) return;
  session.claimDisplay();
  await session.attempt("Format card", async (link) => {
    await link.request(shortMessage(Opcode.allOff));
    await link.request(shortMessage(Opcode.format), { timeoutMs: 120_000 });
    return "Done";
  });
  await refreshCard();
}

function setUpCardTable() {
  onFilesChosen(byId("card-files", HTMLInputElement), byId("card", HTMLElement), uploadFiles);
  byId("refresh-card", HTMLElement).onclick = refreshCard;
  byId("archive-card", HTMLElement).onclick = downloadArchive;
  byId("format-card", HTMLElement).onclick = formatCard;
  session.addEventListener("change", refreshCard);
  refreshCard();
}
