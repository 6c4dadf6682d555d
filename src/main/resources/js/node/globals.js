// The globals that code written for Node expects.
import './process.js';
import { print } from '../printed.js';
import { polyfill } from './polyfills.js';
import { timers } from './timers.js';

/** @param {unknown[]} parts @returns {string} */
function format(parts) {
  // Without a format string in front, the package would put strings in quotes.
  if (typeof parts[0] !== 'string')
    return polyfill('util')
      .format('', ...parts)
      .slice(1);
  return parts.length === 1 ? parts[0] : polyfill('util').format(...parts);
}

/** @param {'log' | 'warnings'} stream */
const printer =
  (stream) =>
  (/** @type {unknown[]} */ ...parts) =>
    print(stream, format(parts));

const [log, warn] = [printer('log'), printer('warnings')];
const nothing = () => {};

Object.assign(globalThis, timers, {
  global: globalThis,
  console: {
    log,
    info: log,
    debug: log,
    dir: log,
    table: log,
    group: log,
    groupCollapsed: log,
    warn,
    error: warn,
    trace: warn,
    assert: (/** @type {unknown} */ holds, /** @type {unknown[]} */ ...parts) =>
      void (holds || warn('Assertion failed:', ...parts)),
    groupEnd: nothing,
    time: nothing,
    timeEnd: nothing,
  },
  queueMicrotask: (/** @type {() => void} */ callback) => void Promise.resolve().then(callback),
  performance: { now: () => Date.now(), mark: nothing, measure: nothing },
});

/** @type {Record<string, () => unknown>} */
const ON_FIRST_USE = {
  Buffer: () => polyfill('buffer').Buffer,
  URL: () => polyfill('whatwg-url').URL,
  URLSearchParams: () => polyfill('whatwg-url').URLSearchParams,
  structuredClone: () => polyfill('structured-clone').default,
  atob: () => (/** @type {string} */ text) =>
    polyfill('buffer').Buffer.from(text, 'base64').toString('latin1'),
  btoa: () => (/** @type {string} */ text) =>
    polyfill('buffer').Buffer.from(text, 'latin1').toString('base64'),
};

for (const [name, load] of Object.entries(ON_FIRST_USE)) {
  const set = (/** @type {unknown} */ value) =>
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  const get = () => {
    // A stand-in may ask whether the engine already has what it offers.
    set(undefined);
    return Reflect.get(set(load()), name);
  };
  Object.defineProperty(globalThis, name, { get, set, configurable: true });
}
