// Bytes from a controller, which arrive in any pieces, handed out as replies.
/* global joinBytes, textOf */
/* exported Inbox */
"use strict";

const DEBUG_LINE_START = 0xff;

class Inbox {
  /** @type {Uint8Array[]} */
  #pieces = [];
  #wake = () => {};
  #isClosed = false;
  #onDebugLine;

  /** @param {(line: string) => void} onDebugLine */
  constructor(onDebugLine) {
    this.#onDebugLine = onDebugLine;
  }

  /** @param {Uint8Array} bytes */
  add(bytes) {
    if (bytes.length > 0) this.#pieces.push(bytes);
    this.#wake();
  }

  close() {
    this.#isClosed = true;
    this.#wake();
  }

  /** Returns whether there was anything to discard. */
  discard() {
    return this.#pieces.splice(0).length > 0;
  }

  /** Resolves to false if nothing comes in time. @param {number} timeoutMs */
  async waitForBytes(timeoutMs) {
    if (this.#pieces.length === 0 && !this.#isClosed) {
      await new Promise((resolve) => {
        const timer = setTimeout(resolve, timeoutMs);
        this.#wake = () => {
          clearTimeout(timer);
          resolve(undefined);
        };
      });
    }
    if (this.#pieces.length === 0 && this.#isClosed) throw new Error("The connection was lost.");
    return this.#pieces.length > 0;
  }

  /**
   * The time-out is on silence, so a slow transfer may take as long as it needs.
   * @param {number} size @param {number} timeoutMs @param {(share: number) => void} [onProgress]
   */
  async take(size, timeoutMs, onProgress) {
    const taken = [];
    for (let missing = size; missing > 0;) {
      if (!(await this.waitForBytes(timeoutMs))) {
        throw new Error(`The controller did not answer within ${timeoutMs / 1000} s.`);
      }
      const piece = this.#pieces[0];
      taken.push(piece.subarray(0, missing));
      if (piece.length > missing) this.#pieces[0] = piece.subarray(missing);
      else this.#pieces.shift();
      missing -= Math.min(missing, piece.length);
      onProgress?.(1 - missing / size);
    }
    return joinBytes(taken);
  }

  /** @param {number} timeoutMs */
  async takeReply(timeoutMs) {
    const deadlineMs = performance.now() + timeoutMs;
    const takeByte = async () => {
      if (performance.now() > deadlineMs) throw new Error("The controller sends only debug text.");
      return (await this.take(1, timeoutMs))[0];
    };
    let length = await takeByte();
    for (; length === DEBUG_LINE_START; length = await takeByte()) {
      const line = [];
      for (let byte = await takeByte(); byte !== 0x0a; byte = await takeByte()) line.push(byte);
      this.#onDebugLine(textOf(Uint8Array.from(line)).trim());
    }
    if (length < 2) throw new Error("The answer is not that of an arena controller.");
    const body = await this.take(length, timeoutMs);
    return { status: body[0], opcode: body[1], payload: body.subarray(2) };
  }
}
