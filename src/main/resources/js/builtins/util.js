// Node's `util`. Formatting and argument parsing are Node's own code, from npm.
import {
  builtin,
  coded,
  defineLazily,
  host,
  invalidType,
  ownScript,
  polyfill,
  process,
  refuse,
} from '../node/shared.js';

const CUSTOM_PROMISE = Symbol.for('nodejs.util.promisify.custom');

/** @param {unknown} original */
function requireFunction(original) {
  if (typeof original !== 'function') throw invalidType('original', 'of type function');
}

/** @param {Function} wrapper @param {Function} original */
function mimic(wrapper, original) {
  Object.setPrototypeOf(wrapper, Object.getPrototypeOf(original));
  return Object.defineProperties(wrapper, Object.getOwnPropertyDescriptors(original));
}

/** @param {any} original */
function promisify(original) {
  requireFunction(original);
  if (original[CUSTOM_PROMISE]) return original[CUSTOM_PROMISE];
  const { promised } = {
    /** @param {unknown[]} args */
    promised(...args) {
      return new Promise((resolve, reject) => {
        /** @param {unknown} error @param {unknown} value */
        const callback = (error, value) => (error ? reject(error) : resolve(value));
        original.call(this, ...args, callback);
      });
    },
  };
  return mimic(Object.defineProperty(promised, CUSTOM_PROMISE, { value: promised }), original);
}

/** @param {Function} original */
function callbackify(original) {
  requireFunction(original);
  /** @this {unknown} @param {any[]} args */
  return function (...args) {
    const callback = args.pop().bind(this);
    const falsy = (/** @type {unknown} */ reason) =>
      Object.assign(coded('ERR_FALSY_VALUE_REJECTION', 'Promise was rejected with falsy value'), {
        reason,
      });
    original.apply(this, args).then(
      (/** @type {unknown} */ value) => process.nextTick(callback, null, value),
      (/** @type {unknown} */ error) => process.nextTick(callback, error || falsy(error)),
    );
  };
}

/** @param {Function} original @param {string} message */
function deprecate(original, message) {
  let warned = false;
  /** @this {unknown} @param {unknown[]} args */
  function deprecated(...args) {
    if (!warned) process.emitWarning(message, 'DeprecationWarning');
    warned = true;
    return new.target ? Reflect.construct(original, args, new.target) : original.apply(this, args);
  }
  if (original.prototype) deprecated.prototype = original.prototype;
  return Object.setPrototypeOf(deprecated, original);
}

/** @param {string} section */
function debuglog(section) {
  const name = section.toUpperCase();
  const enabled = (process.env.NODE_DEBUG ?? '')
    .toUpperCase()
    .split(',')
    .some((/** @type {string} */ wanted) =>
      wanted.endsWith('*') ? name.startsWith(wanted.slice(0, -1)) : name === wanted,
    );
  /** @param {unknown[]} parts */
  function log(...parts) {
    if (enabled) console.error(`${name} ${process.pid}: ${util.format(...parts)}`);
  }
  return Object.assign(log, { enabled });
}

/** @param {string | string[]} format @param {string} text @param {{validateStream?: boolean, stream?: any}} [options] */
function styleText(format, text, { validateStream = true, stream = process.stdout } = {}) {
  if (typeof text !== 'string') throw invalidType('text', 'of type string');
  const codes = [format].flat().flatMap((style) => {
    if (style === 'none') return [];
    if (util.inspect.colors[style]) return [util.inspect.colors[style]];
    const message = `The argument 'format' must be a colour or style. Received '${style}'`;
    throw coded('ERR_INVALID_ARG_VALUE', message, TypeError);
  });
  const forced = validateStream ? process.env.FORCE_COLOR : '1';
  if (forced === undefined ? !stream.isTTY : !/^([123]|true|)$/.test(forced)) return text;
  return codes.reduceRight((inner, [on, off]) => `\x1b[${on}m${inner}\x1b[${off}m`, text);
}

/** Only V8 can look into a promise or an iterator. The package would show both as empty. */
const honestInspect = () =>
  new Proxy(polyfill('inspect').inspect, {
    apply(inspect, _this, args) {
      const { isPromise, isMapIterator, isSetIterator } = util.types;
      if (isPromise(args[0]) && !host.isPending(args[0]))
        refuse('util.inspect of a settled promise');
      if (isMapIterator(args[0]) || isSetIterator(args[0])) refuse('util.inspect of an iterator');
      return inspect(...args);
    },
  });

/** @param {{allowNegative?: boolean}} [config] */
const parseArgs = (config) =>
  config?.allowNegative
    ? refuse('util.parseArgs with allowNegative')
    : polyfill('parse-args').parseArgs(config);

/** @param {string} type */
const typed = (type) => (/** @type {unknown} */ value) => typeof value === type;

/** Deprecated, and still in many packages. @type {Record<string, (value: any, other?: any) => unknown>} */
const legacy = {
  _extend: (target, source) => Object.assign(target, typeof source === 'object' ? source : null),
  isArray: Array.isArray,
  isBoolean: typed('boolean'),
  isBuffer: (value) => builtin('buffer').Buffer.isBuffer(value),
  isDate: (value) => util.types.isDate(value),
  isError: (value) => value instanceof Error,
  isFunction: typed('function'),
  isNull: (value) => value === null,
  isNullOrUndefined: (value) => value == null,
  isNumber: typed('number'),
  isObject: (value) => typeof value === 'object' && value !== null,
  isPrimitive: (value) => Object(value) !== value,
  isRegExp: (value) => util.types.isRegExp(value),
  isString: typed('string'),
  isSymbol: typed('symbol'),
  isUndefined: typed('undefined'),
};

/** @type {Record<string, any>} */
const util = defineLazily(
  {
    ...legacy,
    promisify: Object.assign(promisify, { custom: CUSTOM_PROMISE }),
    callbackify,
    deprecate,
    debuglog,
    debug: debuglog,
    styleText,
    parseArgs,
    TextEncoder,
    TextDecoder,
    /** @param {Function} child @param {Function} parent */
    inherits(child, parent) {
      Object.defineProperty(child, 'super_', { value: parent, writable: true, configurable: true });
      Object.setPrototypeOf(child.prototype, parent.prototype);
    },
    /** @param {unknown} one @param {unknown} other */
    isDeepStrictEqual: (one, other) => ownScript('deep-equal').isDeepEqual(one, other, true),
    toUSVString: (/** @type {unknown} */ text) => String(text).replace(/\p{Surrogate}/gu, '\ufffd'),
    // Functions, since packages take these as they load and mostly never call them.
    ...Object.fromEntries(
      ['format', 'formatWithOptions', 'stripVTControlCharacters'].map((name) => [
        name,
        (/** @type {unknown[]} */ ...args) => polyfill('inspect')[name](...args),
      ]),
    ),
  },
  { inspect: honestInspect, types: () => builtin('util/types') },
);

export default util;
