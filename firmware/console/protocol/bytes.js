// Little-endian integers, text and checksums.
/* exported u16, u64, viewOf, joinBytes, textOf, bytesOf, hexOf, crc8, crc16 */
"use strict";

/** Negative values come out in two's complement. @param {number} value */
function u16(value) {
  return [value & 0xff, (value >> 8) & 0xff];
}

/** @param {number} value */
function u64(value) {
  const bytes = new Uint8Array(8);
  viewOf(bytes).setBigUint64(0, BigInt(value), true);
  return bytes;
}

/** @param {Uint8Array} bytes */
function viewOf(bytes) {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** @param {ArrayLike<number>[]} parts */
function joinBytes(parts) {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** @param {Uint8Array} bytes */
function textOf(bytes) {
  return new TextDecoder().decode(bytes);
}

/** @param {string} text */
function bytesOf(text) {
  return new TextEncoder().encode(text);
}

/** @param {ArrayLike<number>} bytes */
function hexOf(bytes, separator = " ") {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(
    separator,
  );
}

/** CRC-8/AUTOSAR. @param {Uint8Array} bytes */
function crc8(bytes) {
  let crc = 0xff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; ++bit) crc = ((crc << 1) ^ (crc & 0x80 ? 0x2f : 0)) & 0xff;
  }
  return crc ^ 0xff;
}

const CRC16_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; ++bit) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  return crc;
});

/** CRC-16/CCITT-FALSE. @param {Uint8Array} bytes */
function crc16(bytes) {
  let crc = 0xffff;
  for (let i = 0; i < bytes.length; ++i) {
    crc = ((crc << 8) & 0xffff) ^ CRC16_TABLE[(crc >> 8) ^ bytes[i]];
  }
  return crc;
}
