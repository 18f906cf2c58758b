// Tabs that follow the mouse and the arrow keys.
/* global byId */
/* exported setUpTabs */
"use strict";

function setUpTabs() {
  const tabs = [...byId("tabs", HTMLElement).querySelectorAll("button")];
  /** @param {HTMLElement} chosen */
  const select = (chosen) => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") ?? "", HTMLElement).hidden = tab !== chosen;
    }
  };
  tabs.forEach((tab, index) => {
    tab.onclick = () => select(tab);
    tab.onkeydown = (event) => {
      const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      const chosen = next === undefined ? undefined : tabs.at(next % tabs.length);
      if (!chosen) return;
      event.preventDefault();
      select(chosen);
      chosen.focus();
    };
  });
  select(tabs[0]);
}
