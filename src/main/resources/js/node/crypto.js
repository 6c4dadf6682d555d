// The hashes of Node's `crypto`, done in Java.
import { host } from '../host.js';
import { polyfill } from './polyfills.js';

/** @param {string} algorithm */
function createHash(algorithm) {
  if (host.digest(algorithm, '') === null)
    throw new Error(`Digest method not supported: ${algorithm}`);
  const { Buffer } = polyfill('buffer');
  let bytes = '';
  const hash = {
    /** @param {string | Uint8Array} data @param {string} [encoding] */
    update(data, encoding) {
      bytes += Buffer.from(data, encoding).toString('latin1');
      return hash;
    },
    /** @param {string} [encoding] */
    digest(encoding) {
      const digest = Buffer.from(host.digest(algorithm, bytes), 'hex');
      if (encoding === 'base64url')
        return digest
          .toString('base64')
          .replaceAll('+', '-')
          .replaceAll('/', '_')
          .replaceAll('=', '');
      return encoding && encoding !== 'buffer' ? digest.toString(encoding) : digest;
    },
  };
  return hash;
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
