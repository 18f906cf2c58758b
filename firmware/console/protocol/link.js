// A conversation with one controller: one request at a time, each with a time-out.
/* global Inbox, Opcode, Refusal, opcodeOf, shortMessage, renameMessage, viewOf, sleep */
/* exported Link */
"use strict";

const REPLY_TIMEOUT_MS = 5000;
const WRITE_PIECE_BYTES = 1 << 15;

/**
 * @typedef {object} RequestOptions
 * @property {number} [timeoutMs]
 * @property {(share: number) => void} [onProgress]
 *
 * @typedef {object} LinkListener
 * @property {(line: string) => void} onDebugLine
 * @property {(link: Link) => void} onClose
 */

class Link {
  /** @type {CommandSet} */
  commandSet = "current";
  #transport;
  #inbox;
  #listener;
  #isOpen = true;
  /** @type {Promise<unknown>} */
  #lastRequest = Promise.resolve();

  /**
   * Connects, and finds out the command set without disturbing the display.
   * @param {(receiver: Receiver) => Promise<Transport>} openTransport
   * @param {LinkListener} listener
   */
  static async open(openTransport, listener) {
    const inbox = new Inbox(listener.onDebugLine);
    /** @type {Link | undefined} */
    let link;
    const transport = await openTransport({
      onBytes: (bytes) => inbox.add(bytes),
      onClose: () => (link ? link.close() : inbox.close()),
    });
    link = new Link(transport, inbox, listener);
    try {
      link.commandSet = await link.#findCommandSet();
    } catch (failure) {
      await link.close();
      throw failure;
    }
    return link;
  }

  /** @param {Transport} transport @param {Inbox} inbox @param {LinkListener} listener */
  constructor(transport, inbox, listener) {
    this.#transport = transport;
    this.#inbox = inbox;
    this.#listener = listener;
  }

  get name() {
    return this.#transport.name;
  }

  async close() {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#inbox.close();
    this.#listener.onClose(this);
    await this.#transport.close();
  }

  /**
   * Resolves to the reply's payload, or to the file of a download. Any failure but a Refusal
   * closes the link, since later replies could no longer be matched to their requests.
   * @param {Uint8Array} message @param {RequestOptions} options
   */
  request(message, options = {}) {
    const result = this.#lastRequest.then(() => this.#exchange(message, options));
    this.#lastRequest = result.catch((failure) =>
      failure instanceof Refusal ? null : this.close(),
    );
    return result;
  }

  /** @param {Uint8Array} message @param {RequestOptions} options */
  async #exchange(message, { timeoutMs = REPLY_TIMEOUT_MS, onProgress }) {
    if (!this.#isOpen) throw new Error("The connection was lost.");
    await this.#send(message, onProgress);
    let reply = await this.#inbox.takeReply(timeoutMs);
    while (reply.opcode !== opcodeOf(message) && reply.opcode === Opcode.switchGreyLevels) {
      reply = await this.#inbox.takeReply(timeoutMs); // That answered a repeated marker.
    }
    const { status, opcode, payload } = reply;
    if (opcode !== opcodeOf(message)) throw new Error("The controller answered another request.");
    if (status !== 0) throw new Refusal(status, payload);
    if (opcode !== Opcode.download && opcode !== Opcode.archive) return payload;
    return this.#inbox.take(Number(viewOf(payload).getBigUint64(0, true)), timeoutMs, onProgress);
  }

  /** @param {Uint8Array} message @param {(share: number) => void} [onProgress] */
  async #send(message, onProgress) {
    for (let offset = 0; offset < message.length; offset += WRITE_PIECE_BYTES) {
      onProgress?.(offset / message.length);
      await new Promise((resolve, reject) => {
        const stalled = () => reject(new Error("The controller has stopped taking data."));
        const timer = setTimeout(stalled, REPLY_TIMEOUT_MS);
        this.#transport
          .write(message.subarray(offset, offset + WRITE_PIECE_BYTES))
          .then(resolve, reject)
          .finally(() => clearTimeout(timer));
      });
    }
  }

  /** @returns {Promise<CommandSet>} */
  async #findCommandSet() {
    const deadlineMs = performance.now() + REPLY_TIMEOUT_MS;
    do await sleep(50);
    while (this.#inbox.discard() && performance.now() < deadlineMs);
    // The first probe may be swallowed by a message that another program left unfinished.
    const isCurrent = (await this.#answersRenameProbe()) || (await this.#answersRenameProbe());
    return isCurrent ? "current" : "first";
  }

  /**
   * Each set shows an error glyph for the other's identity request. The current set quietly refuses
   * to rename a pattern that cannot exist, and to the first every byte of that is noise. Both refuse
   * the marker that follows, which tells silence from slowness.
   */
  async #answersRenameProbe() {
    const deadlineMs = performance.now() + REPLY_TIMEOUT_MS;
    await this.#send(renameMessage(0xffff, "x".repeat(0x33)));
    await this.#inbox.waitForBytes(50);
    // Noise takes with it whatever arrives at the same time, so the marker may need repeating.
    do {
      if (performance.now() > deadlineMs) throw new Error("The controller does not answer.");
      await this.#send(shortMessage(Opcode.switchGreyLevels));
    } while (!(await this.#inbox.waitForBytes(500)));

    const isCurrent = (await this.#inbox.takeReply(REPLY_TIMEOUT_MS)).opcode === Opcode.rename;
    if (isCurrent) await this.#inbox.takeReply(REPLY_TIMEOUT_MS);
    return isCurrent;
  }
}
