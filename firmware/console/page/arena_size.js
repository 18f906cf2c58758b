// The arena's size in panels. No command reports it, so with hardware the user chooses it.
/* global byId, element */
/* exported arenaGrid, setArenaGrid */
"use strict";

/** @returns {Grid} */
function arenaGrid() {
  const [rows, cols] = byId("arena-size", HTMLSelectElement).value.split(" × ").map(Number);
  return { rows, cols };
}

/** @param {Grid} grid */
function setArenaGrid({ rows, cols }) {
  const select = byId("arena-size", HTMLSelectElement);
  const value = `${rows} × ${cols}`;
  if (select.value === value) return;
  if (![...select.options].some((option) => option.value === value)) {
    select.append(element("option", {}, value));
  }
  select.value = value;
  select.dispatchEvent(new Event("change"));
}
