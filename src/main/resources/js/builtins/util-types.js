// Node's `util.types`. Where the language allows, a test goes by an object's inner slots, which
// neither a prototype nor a tag can fake.
import { host } from '../node/shared.js';

/** @param {unknown} value */
const isProxy = (value) => Object(value) === value && host.isProxy(value);

/** @param {unknown} value */
const tagOf = (value) => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** @param {string[]} tags */
const tagged =
  (...tags) =>
  (/** @type {unknown} */ value) =>
    Object(value) === value && tags.includes(tagOf(value)) && !isProxy(value);

/** A test by a method or getter that throws for any other object. @param {any} type @param {string} member */
function branded({ prototype }, member) {
  const { get, value: method } = Object.getOwnPropertyDescriptor(prototype, member) ?? {};
  return (/** @type {unknown} */ value) => {
    if (typeof value !== 'object' || value === prototype) return false;
    try {
      (get ?? method).call(value);
      return true;
    } catch {
      return false;
    }
  };
}

const TypedArray = Object.getPrototypeOf(Uint8Array);

/** @param {unknown} value @returns {string | undefined} */
const typedArrayName = (value) => Reflect.get(TypedArray.prototype, Symbol.toStringTag, value);

const TYPED_ARRAYS =
  'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64';

const boxes = {
  isNumberObject: branded(Number, 'valueOf'),
  isStringObject: branded(String, 'valueOf'),
  isBooleanObject: branded(Boolean, 'valueOf'),
  isBigIntObject: branded(BigInt, 'valueOf'),
  isSymbolObject: branded(Symbol, 'valueOf'),
};
const isArrayBuffer = branded(ArrayBuffer, 'byteLength');
const isSharedArrayBuffer = branded(SharedArrayBuffer, 'byteLength');

/** Only Node's native code makes these. */
const never = () => false;

/** @type {Record<string, (value: any) => boolean>} */
export default {
  ...boxes,
  ...Object.fromEntries(
    TYPED_ARRAYS.split(' ').map((name) => [
      `is${name}Array`,
      (/** @type {unknown} */ value) => typedArrayName(value) === `${name}Array`,
    ]),
  ),
  isBoxedPrimitive: (value) => Object.values(boxes).some((test) => test(value)),
  isArrayBuffer,
  isSharedArrayBuffer,
  isAnyArrayBuffer: (value) => isArrayBuffer(value) || isSharedArrayBuffer(value),
  isArrayBufferView: ArrayBuffer.isView,
  isTypedArray: (value) => typedArrayName(value) !== undefined,
  isDataView: branded(DataView, 'buffer'),
  isDate: branded(Date, 'getTime'),
  isRegExp: branded(RegExp, 'source'),
  isMap: branded(Map, 'size'),
  isSet: branded(Set, 'size'),
  isWeakMap: branded(WeakMap, 'has'),
  isWeakSet: branded(WeakSet, 'has'),
  isProxy,
  isNativeError: tagged('Error'),
  isPromise: (value) => value instanceof Promise && !isProxy(value),
  isArgumentsObject: tagged('Arguments'),
  isAsyncFunction: tagged('AsyncFunction', 'AsyncGeneratorFunction'),
  isGeneratorFunction: tagged('GeneratorFunction', 'AsyncGeneratorFunction'),
  isGeneratorObject: tagged('Generator', 'AsyncGenerator'),
  isMapIterator: tagged('Map Iterator'),
  isSetIterator: tagged('Set Iterator'),
  isExternal: never,
  isKeyObject: never,
  isCryptoKey: never,
};
