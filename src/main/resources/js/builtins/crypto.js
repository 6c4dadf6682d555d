// The hashes of Node's `crypto`, done in Java.
import { builtin, coded, host, invalidType, refuse } from '../node/shared.js';

const { Buffer } = builtin('buffer');

/** @param {string} algorithm @param {string} bytes one to a character */
function digestOf(algorithm, bytes) {
  const { hex, error } = JSON.parse(host.digest(algorithm, bytes));
  if (error) throw new Error(`${error}: ${algorithm}`);
  return Buffer.from(hex, 'hex');
}

class Hash {
  #algorithm;
  #length;
  /** Those so far, one to a character. Undefined after the digest. @type {string | undefined} */
  #bytes = '';

  /** @param {string} algorithm @param {{outputLength?: number}} [options] */
  constructor(algorithm, options) {
    if (typeof algorithm !== 'string') throw invalidType('algorithm', 'of type string');
    const full = digestOf(algorithm, '').length;
    this.#algorithm = algorithm;
    this.#length = options?.outputLength ?? full;
    if (this.#length > full || (this.#length < full && !/^shake/i.test(algorithm)))
      refuse(`crypto.createHash with an outputLength of ${this.#length} for ${algorithm}`);
  }

  #soFar() {
    if (this.#bytes === undefined)
      throw coded('ERR_CRYPTO_HASH_FINALIZED', 'Digest already called');
    return this.#bytes;
  }

  /** @param {string | ArrayBufferView} data @param {string} [encoding] */
  update(data, encoding) {
    if (typeof data !== 'string' && !ArrayBuffer.isView(data))
      throw invalidType('data', 'of type string or an instance of Buffer, TypedArray, or DataView');
    const more = ArrayBuffer.isView(data)
      ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
      : Buffer.from(data, encoding);
    this.#bytes = this.#soFar() + more.toString('latin1');
    return this;
  }

  copy() {
    const copy = new Hash(this.#algorithm, { outputLength: this.#length });
    copy.#bytes = this.#soFar();
    return copy;
  }

  /** @param {string} [encoding] */
  digest(encoding) {
    const digest = digestOf(this.#algorithm, this.#soFar()).slice(0, this.#length);
    this.#bytes = undefined;
    return Buffer.isEncoding(encoding) ? digest.toString(encoding) : digest;
  }
}

export default {
  Hash,
  /** @param {string} algorithm @param {{outputLength?: number}} [options] */
  createHash: (algorithm, options) => new Hash(algorithm, options),
  /** @param {string} algorithm @param {string | Uint8Array} data */
  hash: (algorithm, data, encoding = 'hex') => new Hash(algorithm).update(data).digest(encoding),
  getHashes: () => JSON.parse(host.digestNames()),
};
