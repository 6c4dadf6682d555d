// Node's `buffer`: the npm package, and what Node has added since.
import { defineLazily, polyfill } from '../node/shared.js';

const { Buffer, SlowBuffer, INSPECT_MAX_BYTES } = polyfill('buffer');

/** @param {unknown} encoding */
const isBase64Url = (encoding) => typeof encoding === 'string' && /^base64url$/i.test(encoding);

/**
 * The package reads this alphabet as `base64`, but does not know its name.
 * @param {any} holder @param {string} names @param {number} first where an encoding may first stand
 */
function acceptBase64Url(holder, names, first) {
  for (const name of names.split(' ')) {
    const original = holder[name];
    /** @param {unknown[]} args */
    holder[name] = function (...args) {
      const known = args.map((arg, at) => (at >= first && isBase64Url(arg) ? 'base64' : arg));
      return original.apply(this, known);
    };
  }
}

acceptBase64Url(Buffer, 'from byteLength', 1);
acceptBase64Url(Buffer, 'isEncoding', 0);
acceptBase64Url(Buffer.prototype, 'write fill indexOf lastIndexOf', 1);

const { toString } = Buffer.prototype;
/** @param {unknown[]} args */
Buffer.prototype.toString = function (...args) {
  if (!isBase64Url(args[0])) return toString.apply(this, args);
  const text = toString.call(this, 'base64', ...args.slice(1));
  return text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
};

/** @param {ArrayBuffer | ArrayBufferView} data */
const bytesOf = (data) =>
  ArrayBuffer.isView(data)
    ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
    : Buffer.from(data);

export default defineLazily(
  {
    Buffer,
    SlowBuffer,
    INSPECT_MAX_BYTES,
    isAscii: (/** @type {Uint8Array} */ data) =>
      bytesOf(data).every((/** @type {number} */ byte) => byte < 0x80),
    isUtf8: (/** @type {Uint8Array} */ data) =>
      Buffer.from(bytesOf(data).toString()).equals(bytesOf(data)),
  },
  { atob: () => globalThis.atob, btoa: () => globalThis.btoa },
);
