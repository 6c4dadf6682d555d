// The deep comparison of Node's `assert` and `util.isDeepStrictEqual`.
import { builtin } from '../node/shared.js';

const types = builtin('util/types');
const { toString, propertyIsEnumerable } = Object.prototype;

/** @param {any} data */
const bytesOf = (data) =>
  ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);

/** @param {unknown} value */
const isObject = (value) => typeof value === 'object' && value !== null;

/** @param {unknown} first @param {unknown} second @param {boolean} strict */
export function isDeepEqual(first, second, strict) {
  /** The pairs that are being compared. To meet one again is a cycle, and no difference. @type {[object, object][]} */
  const open = [];

  /** @param {any} a @param {any} b @returns {boolean} */
  function equal(a, b) {
    if (!isObject(a) || !isObject(b)) {
      // eslint-disable-next-line eqeqeq
      return Object.is(a, b) || (!strict && !isObject(a) && !isObject(b) && a == b);
    }
    if (a === b || open.some(([x, y]) => x === a && y === b)) return true;
    if (strict && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    if (toString.call(a) !== toString.call(b)) return false;
    open.push([a, b]);
    const same = sameProperties(a, b) && sameContents(a, b);
    open.pop();
    return same;
  }

  /** @param {object} value */
  const keysOf = (value) =>
    (strict ? Reflect.ownKeys(value) : Object.keys(value)).filter(
      // The stand-in for URL keeps its state under a symbol.
      (key) => propertyIsEnumerable.call(value, key) && String(key) !== 'Symbol(impl)',
    );

  /** @param {any} a @param {any} b */
  function sameProperties(a, b) {
    const keys = keysOf(a);
    return (
      keys.length === keysOf(b).length &&
      keys.every((key) => propertyIsEnumerable.call(b, key) && equal(a[key], b[key]))
    );
  }

  /** Whether each of one has a partner of its own in the other. @param {unknown[]} ours @param {unknown[]} theirs */
  const sameInAnyOrder = (ours, theirs) =>
    ours.length === theirs.length &&
    ours.every((item) => {
      const at = theirs.findIndex((other) => equal(item, other));
      return at >= 0 && theirs.splice(at, 1);
    });

  /** What is held in no enumerable property. @param {any} a @param {any} b */
  function sameContents(a, b) {
    const same = (/** @type {string} */ names) =>
      names.split(' ').every((name) => equal(a[name], b[name]));
    if (Array.isArray(a)) return a.length === b.length;
    if (a instanceof Error)
      return same('message name cause errors') && 'cause' in a === 'cause' in b;
    if (Object.getPrototypeOf(a) === Object.prototype) return true;
    if (types.isDate(a)) return a.getTime() === b.getTime();
    if (types.isRegExp(a)) return same('source flags lastIndex');
    if (types.isSet(a) || types.isMap(a)) return sameInAnyOrder([...a], [...b]);
    if (types.isAnyArrayBuffer(a) || types.isDataView(a)) return equal(bytesOf(a), bytesOf(b));
    if (types.isBoxedPrimitive(a)) return Object.is(a.valueOf(), b.valueOf());
    if (toString.call(a) === '[object URL]') return same('href');
    if (toString.call(a) === '[object URLSearchParams]') return String(a) === String(b);
    return !types.isWeakMap(a) && !types.isWeakSet(a);
  }

  return equal(first, second);
}
