// Random values, from Java's SecureRandom.
import { host } from '../host.js';

const MOST_BYTES = 65_536;

/** @template {ArrayBufferView} T @param {T} array */
function getRandomValues(array) {
  if (!/^\[object (Big)?(Int|Uint)\d+(Clamped)?Array]$/.test({}.toString.call(array))) {
    throw new DOMException('The data must be an integer array', 'TypeMismatchError');
  }
  if (array.byteLength > MOST_BYTES) {
    throw new DOMException(`The data is over ${MOST_BYTES} bytes`, 'QuotaExceededError');
  }
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  bytes.set(new Uint8Array(host.random(bytes.length)));
  return array;
}

function randomUUID() {
  const bytes = getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export const crypto = { getRandomValues, randomUUID };
