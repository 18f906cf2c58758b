// The connection bar, and starting the page.
/* global Opcode, session, byId, log, shortMessage, openSerialTransport, openSimulatorTransport,
   watchSimulator, setUpTabs, setUpLog, setUpTrialForm, setUpCardTable, setUpPresetGallery,
   setUpFilePlayer, setUpCommandForms */
"use strict";

const HAS_WEB_SERIAL = "serial" in navigator && navigator.serial !== undefined;
/** The simulator serves plain HTTP, on loopback only. */
const MAY_HAVE_SIMULATOR =
  location.protocol === "http:" && ["127.0.0.1", "localhost"].includes(location.hostname);

function showConnection() {
  const { link } = session;
  Object.assign(byId("status", HTMLElement), {
    textContent: link ? `${link.name} · ${link.commandSet} command set` : "Not connected",
    className: link ? "connected" : "",
  });
  byId("connect-serial", HTMLElement).hidden = link !== null;
  byId("connect-simulator", HTMLElement).hidden = link !== null || !MAY_HAVE_SIMULATOR;
  byId("disconnect", HTMLElement).hidden = link === null;
  byId("no-web-serial", HTMLElement).hidden = HAS_WEB_SERIAL;
  for (const controls of document.querySelectorAll("fieldset.needs-link")) {
    controls.toggleAttribute("disabled", link === null);
  }
}

function connectToSimulator() {
  watchSimulator().then(
    () => session.connect(openSimulatorTransport),
    (failure) => log("failed", "Connect", failure.message),
  );
}

function setUpConnectionBar() {
  Object.assign(byId("connect-serial", HTMLButtonElement), {
    disabled: !HAS_WEB_SERIAL,
    onclick: () => session.connect(openSerialTransport),
  });
  byId("connect-simulator", HTMLElement).onclick = connectToSimulator;
  byId("disconnect", HTMLElement).onclick = () => session.link?.close();
  for (const [id, opcode] of Object.entries({ "all-on": Opcode.allOn, "all-off": Opcode.allOff })) {
    const control = byId(id, HTMLElement);
    control.onclick = () => {
      session.claimDisplay();
      session.send(control.innerText, shortMessage(opcode));
    };
  }
  session.addEventListener("change", showConnection);
  showConnection();
}

setUpTabs();
setUpLog();
setUpConnectionBar();
setUpTrialForm();
setUpCardTable();
setUpPresetGallery();
setUpFilePlayer();
setUpCommandForms();
if (MAY_HAVE_SIMULATOR) connectToSimulator();
