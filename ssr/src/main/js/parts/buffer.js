// The package `buffer`, with what packages count on once they take the server for Node: base64url,
// the methods such as `utf8Slice`, and UTF-8 that is no slower than TextEncoder's.
import { Buffer as Packaged } from 'buffer/index.js';

export const Buffer = /** @type {any} */ (Packaged);

const { from, byteLength, isEncoding, prototype } = Buffer;
const { toString, write } = prototype;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** @param {any} encoding */
const isUtf8 = (encoding) => encoding === undefined || /^utf-?8$/i.test(encoding);
/** @param {any} encoding */
const isBase64Url = (encoding) => typeof encoding === 'string' && /^base64url$/i.test(encoding);
/** The package reads both alphabets. @param {unknown} encoding */
const forReading = (encoding) => (isBase64Url(encoding) ? 'base64' : encoding);

Object.assign(Buffer, {
  /** @param {unknown} value @param {unknown} [encoding] @param {unknown} [length] */
  from: (value, encoding, length) =>
    typeof value === 'string' && isUtf8(encoding)
      ? Object.setPrototypeOf(encoder.encode(value), prototype)
      : from(value, forReading(encoding), length),
  /** @param {unknown} value @param {unknown} [encoding] */
  byteLength: (value, encoding) =>
    typeof value === 'string' && isUtf8(encoding)
      ? encoder.encode(value).length
      : byteLength(value, forReading(encoding)),
  /** @param {unknown} encoding */
  isEncoding: (encoding) => isEncoding(forReading(encoding)),
});

Object.assign(prototype, {
  /** @this {Uint8Array} @param {unknown} [encoding] @param {number} [start] @param {number} [end] */
  toString(encoding, start = 0, end = Infinity) {
    if (isUtf8(encoding)) {
      return decoder.decode(this.subarray(Math.max(start, 0), Math.max(end, 0)));
    }
    const text = toString.call(this, forReading(encoding), start, end);
    return isBase64Url(encoding)
      ? text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
      : text;
  },
  /** @param {string} text @param {unknown[]} rest */
  write(text, ...rest) {
    return write.call(this, text, ...rest.map(forReading));
  },
});

// In Node these take any Uint8Array, as the receiver and as an argument.
const asBuffer = (/** @type {any} */ value) =>
  value instanceof Uint8Array && !Buffer.isBuffer(value)
    ? from(value.buffer, value.byteOffset, value.length)
    : value;
for (const name of ['indexOf', 'lastIndexOf', 'includes', 'equals', 'copy', 'fill']) {
  const method = prototype[name];
  /** @param {unknown} other @param {unknown[]} rest */
  prototype[name] = function (other, ...rest) {
    return method.call(asBuffer(this), asBuffer(other), ...rest);
  };
}

for (const encoding of ['utf8', 'latin1', 'ascii', 'ucs2', 'hex', 'base64', 'base64url']) {
  /** @param {number} [start] @param {number} [end] */
  prototype[`${encoding}Slice`] = function (start, end) {
    return this.toString(encoding, start, end);
  };
  /** @param {string} text @param {number} [offset] @param {number} [length] */
  prototype[`${encoding}Write`] = function (text, offset = 0, length = undefined) {
    return this.write(text, offset, length ?? this.length - offset, encoding);
  };
}
