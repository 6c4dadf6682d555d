// Node's `events`: the npm package, and what Node has added since.
import { ownScript, polyfill, refuse } from '../node/shared.js';

const EventEmitter = polyfill('events');

/**
 * Listens to an emitter or an `EventTarget`.
 * @param {any} source @param {string | symbol} name @param {(...args: any[]) => void} listener
 * @returns {() => void} what stops that
 */
function listen(source, name, listener) {
  const emitter = typeof source.on === 'function';
  source[emitter ? 'on' : 'addEventListener'](name, listener);
  return () => source[emitter ? 'removeListener' : 'removeEventListener'](name, listener);
}

/**
 * Listens for an event, until the function that it returns is called.
 * @param {any} source @param {string | symbol} name @param {AbortSignal | undefined} signal
 * @param {(args: unknown[]) => void} heard @param {(error: unknown) => void} failed
 */
function subscribe(source, name, signal, heard, failed) {
  const aborted = () => ownScript('abort').abortError(signal);
  if (signal?.aborted) throw aborted();
  const stops = [listen(source, name, (...args) => heard(args))];
  if (name !== 'error' && typeof source.on === 'function')
    stops.push(listen(source, 'error', failed));
  if (signal) stops.push(listen(signal, 'abort', () => failed(aborted())));
  return () => stops.forEach((stop) => stop());
}

/** @param {any} source @param {string | symbol} name @param {{signal?: AbortSignal}} [options] */
const once = (source, name, { signal } = {}) =>
  new Promise((resolve, reject) => {
    const stop = subscribe(
      source,
      name,
      signal,
      (args) => (stop(), resolve(args)),
      (error) => (stop(), reject(error)),
    );
  });

/** @param {any} source @param {string | symbol} name @param {{signal?: AbortSignal, close?: string[]}} [options] */
function on(source, name, { signal, close = [] } = {}) {
  /** @type {unknown[][]} */
  const queue = [];
  /** Calls of `next` that wait. @type {((value?: unknown) => void)[]} */
  const waiting = [];
  /** @type {unknown[]} */
  const errors = [];
  let ended = false;
  const wake = () => waiting.splice(0).forEach((resume) => resume());
  const stops = [
    subscribe(
      source,
      name,
      signal,
      (args) => (queue.push(args), wake()),
      (error) => (errors.push(error), end()),
    ),
    ...close.map((closing) => listen(source, closing, end)),
  ];
  function end() {
    ended = true;
    stops.forEach((stop) => stop());
    wake();
  }
  const iterator = {
    async next() {
      while (queue.length === 0 && !ended) await new Promise((resume) => waiting.push(resume));
      if (queue.length > 0) return { value: queue.shift(), done: false };
      if (errors.length > 0) throw errors.pop();
      return { value: undefined, done: true };
    },
    async return() {
      end();
      return { value: undefined, done: true };
    },
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}

/** @param {any} source @param {string} caller */
const emitter = (source, caller) =>
  typeof source.on === 'function' ? source : refuse(`events.${caller} on an EventTarget`);

const { listenerCount } = EventEmitter.prototype;

/** @param {string | symbol} name @param {Function} [listener] */
EventEmitter.prototype.listenerCount = function (name, listener) {
  return listener
    ? this.listeners(name).filter((/** @type {Function} */ one) => one === listener).length
    : listenerCount.call(this, name);
};

const errorMonitor = Symbol('events.errorMonitor');
const { emit } = EventEmitter.prototype;

/** @param {string | symbol} name @param {unknown[]} args */
EventEmitter.prototype.emit = function (name, ...args) {
  if (name === 'error') emit.call(this, errorMonitor, ...args);
  return emit.call(this, name, ...args);
};

export default Object.assign(EventEmitter, {
  on,
  once,
  errorMonitor,
  captureRejectionSymbol: Symbol.for('nodejs.rejection'),
  captureRejections: false,
  usingDomains: false,
  /** @param {any} source @param {string | symbol} name */
  getEventListeners: (source, name) => emitter(source, 'getEventListeners').listeners(name),
  getMaxListeners: (/** @type {any} */ source) =>
    emitter(source, 'getMaxListeners').getMaxListeners(),
  /** An `EventTarget` here has no limit to set. @param {number} limit @param {any[]} sources */
  setMaxListeners(limit, ...sources) {
    if (sources.length === 0) EventEmitter.defaultMaxListeners = limit;
    for (const source of sources) source.setMaxListeners?.(limit);
  },
});
