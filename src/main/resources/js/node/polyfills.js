// The npm packages in the jar that stand in for parts of Node. Each is parsed on first use.
import { host } from '../host.js';

/** @type {Map<string, {exports: any}>} */
const loaded = new Map();

/** The package reads this alphabet as `base64`, but does not know its name. @param {any} Buffer */
function addBase64Url(Buffer) {
  const {
    from,
    prototype: { toString },
  } = Buffer;
  /** @param {unknown} value @param {unknown} encoding @param {unknown} length */
  Buffer.from = (value, encoding, length) =>
    from(value, encoding === 'base64url' ? 'base64' : encoding, length);
  /** @param {unknown[]} args */
  Buffer.prototype.toString = function (...args) {
    if (args[0] !== 'base64url') return toString.apply(this, args);
    const text = toString.call(this, 'base64', ...args.slice(1));
    return text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  };
}

/**
 * @param {string} name as in tools/host-scripts.js
 * @param {(name: string) => unknown} [require] for what the package needs besides other stand-ins
 * @returns {any} its exports
 */
export function polyfill(name, require = (other) => polyfill(other.replace(/\/$/, ''))) {
  let module = loaded.get(name);
  if (!module) {
    const run = host.packed(`polyfills/${name}.js`);
    module = { exports: {} };
    run(module, module.exports, require);
    if (name === 'buffer') addBase64Url(module.exports.Buffer);
    loaded.set(name, module);
  }
  return module.exports;
}
