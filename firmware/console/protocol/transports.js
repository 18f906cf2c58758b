// The two ways to a controller. Both carry plain bytes.
/* exported openSerialTransport, openSimulatorTransport, openSimulatorSocket, sleep */
"use strict";

/**
 * @typedef {object} Transport
 * @property {string} name
 * @property {(bytes: Uint8Array) => Promise<void>} write
 * @property {() => Promise<void>} close
 *
 * @typedef {object} Receiver
 * @property {(bytes: Uint8Array) => void} onBytes
 * @property {() => void} onClose
 */

/** @param {number} durationMs @returns {Promise<void>} */
function sleep(durationMs) {
  return new Promise((resolve) => setTimeout(resolve, durationMs));
}

/** Asks the user for a port. @param {Receiver} receiver @returns {Promise<Transport>} */
async function openSerialTransport(receiver) {
  const port = await navigator.serial.requestPort();
  await port.open({ baudRate: 115200, bufferSize: 1 << 16 }); // USB ignores the rate.
  if (!port.readable || !port.writable) throw new Error("The serial port did not open.");
  const reader = port.readable.getReader();
  const writer = port.writable.getWriter();

  const readToEnd = async () => {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      receiver.onBytes(piece.value);
    }
  };
  readToEnd().then(receiver.onClose, receiver.onClose);

  return {
    name: "USB serial",
    write: (bytes) => writer.write(bytes),
    async close() {
      // An unplugged port rejects these, and is closed all the same.
      await Promise.allSettled([reader.cancel(), writer.abort()]);
      reader.releaseLock();
      writer.releaseLock();
      await Promise.allSettled([port.close()]);
    },
  };
}

/**
 * Opens a WebSocket to the server that this page came from.
 * @param {string} path @param {Receiver} receiver @returns {Promise<WebSocket>}
 */
function openSimulatorSocket(path, receiver) {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(`ws://${location.host}${path}`);
    const timer = setTimeout(() => socket.close(), 10_000);
    socket.binaryType = "arraybuffer";
    socket.onmessage = (event) => receiver.onBytes(new Uint8Array(event.data));
    socket.onclose = () => reject(new Error("No simulator answers. Is g6-sim --web running?"));
    socket.onopen = () => {
      clearTimeout(timer);
      socket.onclose = receiver.onClose;
      resolve(socket);
    };
  });
}

/** @param {Receiver} receiver @returns {Promise<Transport>} */
async function openSimulatorTransport(receiver) {
  const socket = await openSimulatorSocket("/link", receiver);
  return {
    name: "Simulator",
    async write(bytes) {
      socket.send(bytes);
      while (socket.readyState === WebSocket.OPEN && socket.bufferedAmount > 1 << 18) {
        await sleep(5);
      }
    },
    close: async () => socket.close(),
  };
}
