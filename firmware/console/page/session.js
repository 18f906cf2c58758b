// The page's one connection, and running things on it so that their outcome reaches the log.
/* global Link, byId, log, textOf */
/* exported session */
"use strict";

/** Fires "change" on connecting and disconnecting, and "display" before it alters the display. */
class Session extends EventTarget {
  /** @type {Link | null} */
  link = null;

  /** @param {(receiver: Receiver) => Promise<Transport>} openTransport */
  async connect(openTransport) {
    try {
      const link = await Link.open(openTransport, {
        onDebugLine: (line) => log("note", "Debug", line),
        onClose: (closed) => closed === this.link && this.#setLink(null),
      });
      await this.link?.close();
      this.#setLink(link);
    } catch (failure) {
      const wasCancelled = failure instanceof DOMException && failure.name === "NotFoundError";
      if (!wasCancelled) log("failed", "Connect", /** @type {Error} */ (failure).message);
    }
  }

  /** Call it first in whatever shows something else, or needs the display off. */
  claimDisplay() {
    this.dispatchEvent(new Event("display"));
  }

  /**
   * Runs `work`, and logs what it returns or throws. It never rejects.
   * @param {string} title
   * @param {(link: Link, onProgress: (share: number) => void) => Promise<string>} work
   * @param {Uint8Array} [sent] To be shown in the log.
   */
  async attempt(title, work, sent) {
    const progress = byId("progress", HTMLProgressElement);
    try {
      if (!this.link) throw new Error("Connect to a controller first.");
      const outcome = await work(this.link, (value) => {
        Object.assign(progress, { value, hidden: false });
      });
      log("done", title, outcome, sent);
      return { isDone: true, outcome };
    } catch (failure) {
      const outcome = /** @type {Error} */ (failure).message;
      log("failed", title, outcome, sent);
      return { isDone: false, outcome };
    } finally {
      progress.hidden = true;
    }
  }

  /**
   * attempt() for a single message.
   * @param {string} title @param {Uint8Array} message
   * @param {{describe?: (payload: Uint8Array) => string, timeoutMs?: number}} options
   */
  send(title, message, { describe = textOf, timeoutMs } = {}) {
    const work = async (/** @type {Link} */ link) =>
      describe(await link.request(message, { timeoutMs })) || "Done";
    return this.attempt(title, work, message);
  }

  /** @param {Link | null} link */
  #setLink(link) {
    this.claimDisplay();
    if (link) log("note", "Connected", `${link.name}, ${link.commandSet} command set`);
    else log("note", "Disconnected", this.link?.name ?? "");
    this.link = link;
    this.dispatchEvent(new Event("change"));
  }
}

const session = new Session();
