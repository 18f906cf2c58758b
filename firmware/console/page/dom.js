// Making and finding elements. Strings only ever become text nodes, never markup.
/* exported byId, element, button, onSubmit, numberIn, ask, saveFile, onFilesChosen, countOf,
   sizeInWords */
"use strict";

/** @template {HTMLElement} T @param {string} id @param {new () => T} kind @returns {T} */
function byId(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${kind.name} #${id}.`);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} text @param {() => void} onclick @param {Partial<HTMLButtonElement>} properties */
function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

/** The browser has checked the fields by then. @param {HTMLFormElement} form @param {() => void} act */
function onSubmit(form, act) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
}

/** The value of an input or a select; 0 when it is empty. @param {string} id */
function numberIn(id) {
  return Number(/** @type {HTMLInputElement} */ (byId(id, HTMLElement)).value);
}

/**
 * Resolves to null on Cancel, else to what the text field holds, which is shown if `text` is given.
 * @param {string} question @param {string} action @param {string} [text]
 * @returns {Promise<string | null>}
 */
function ask(question, action, text) {
  const dialog = byId("dialog", HTMLDialogElement);
  const field = byId("dialog-text", HTMLInputElement);
  byId("dialog-question", HTMLElement).textContent = question;
  byId("dialog-yes", HTMLElement).textContent = action;
  const cancel = byId("dialog-no", HTMLElement);
  cancel.onclick = () => dialog.close();
  Object.assign(field, { hidden: text === undefined, value: text ?? "" });
  dialog.returnValue = "";
  dialog.showModal();
  (field.hidden ? cancel : field).focus();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue === "yes" ? field.value : null);
  });
}

/** @param {string} name @param {Uint8Array<ArrayBuffer>} bytes */
function saveFile(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Takes files from a file input, or dropped on `dropZone`.
 * @param {HTMLInputElement} input @param {HTMLElement} dropZone @param {(files: File[]) => void} use
 */
function onFilesChosen(input, dropZone, use) {
  /** @param {FileList | null | undefined} files */
  const take = (files) => files?.length && !input.matches(":disabled") && use([...files]);
  input.addEventListener("change", () => {
    take(input.files);
    input.value = ""; // So that the same file can be chosen again once it is rebuilt.
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    dropZone.addEventListener(type, (event) => {
      event.preventDefault();
      dropZone.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer?.files);
    });
  }
}

/** @param {number} count @param {string} noun */
function countOf(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} sizeBytes */
function sizeInWords(sizeBytes) {
  if (sizeBytes < 1e3) return `${sizeBytes} B`;
  return sizeBytes < 1e6
    ? `${Math.round(sizeBytes / 1e3)} kB`
    : `${(sizeBytes / 1e6).toFixed(1)} MB`;
}
