// The hashes of Node's `crypto`, done in Java.
import { host } from '../host.js';
import { polyfill } from './polyfills.js';

/** @param {string} algorithm @param {string} bytes those so far, one to a character @returns {any} */
function continueHash(algorithm, bytes) {
  const { Buffer } = polyfill('buffer');
  const hash = {
    /** @param {string | ArrayBufferView} data @param {string} [encoding] */
    update(data, encoding) {
      const more = ArrayBuffer.isView(data)
        ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
        : Buffer.from(data, encoding);
      bytes += more.toString('latin1');
      return hash;
    },
    copy: () => continueHash(algorithm, bytes),
    /** @param {string} [encoding] */
    digest(encoding) {
      const digest = Buffer.from(host.digest(algorithm, bytes), 'hex');
      return encoding && encoding !== 'buffer' ? digest.toString(encoding) : digest;
    },
  };
  return hash;
}

/** @param {string} algorithm */
function createHash(algorithm) {
  if (host.digest(algorithm, '') === null)
    throw new Error(`Digest method not supported: ${algorithm}`);
  return continueHash(algorithm, '');
}

export const hashes = {
  createHash,
  /** @param {string} algorithm @param {string | Uint8Array} data */
  hash: (algorithm, data, encoding = 'hex') => createHash(algorithm).update(data).digest(encoding),
  getHashes: () => [
    'md5',
    'sha1',
    'sha224',
    'sha256',
    'sha384',
    'sha512',
    'sha512-224',
    'sha512-256',
    'sha3-224',
    'sha3-256',
    'sha3-384',
    'sha3-512',
  ],
};
