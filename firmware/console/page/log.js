// What was asked of the controller, and what came of it.
/* global byId, element, hexOf */
/* exported log, setUpLog */
"use strict";

const MAX_LOG_ENTRIES = 500;
const MAX_LOGGED_BYTES = 16;

/**
 * @param {"done" | "failed" | "note"} kind @param {string} title @param {string} outcome
 * @param {Uint8Array} [sent]
 */
function log(kind, title, outcome, sent) {
  const list = byId("log", HTMLElement);
  const entry = element(
    "li",
    { className: kind },
    element("time", {}, new Date().toTimeString().slice(0, 8)),
    element("strong", {}, title),
    element("span", {}, outcome),
  );
  if (sent) {
    const rest = sent.length > MAX_LOGGED_BYTES ? ` … (${sent.length} bytes)` : "";
    entry.append(element("code", {}, hexOf(sent.subarray(0, MAX_LOGGED_BYTES)) + rest));
  }
  list.prepend(entry);
  list.children[MAX_LOG_ENTRIES]?.remove();
}

function setUpLog() {
  byId("clear-log", HTMLElement).onclick = () => byId("log", HTMLElement).replaceChildren();
}
