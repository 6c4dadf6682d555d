// Timers. Java keeps their order, and calls back by id.
import { host } from '../host.js';
import { reportError } from './console.js';

/** A longer delay counts as none, on the web and in Node. */
const LONGEST = 2 ** 31 - 1;

/** @type {Map<number, {callback: Function, args: unknown[], interval?: number}>} */
const pending = new Map();
let lastId = 0;

/** An id for a timer or a fetch. */
export const nextId = () => (lastId = (lastId % LONGEST) + 1);

/** @param {unknown} callback */
function requireFunction(callback) {
  if (typeof callback !== 'function') throw new TypeError('The callback must be a function');
}

/** @param {Function} callback @param {unknown} delay @param {unknown[]} args @param {boolean} repeats */
function add(callback, delay, args, repeats) {
  requireFunction(callback);
  const wanted = Number(delay);
  const ms = wanted > 0 && wanted <= LONGEST ? wanted : 0;
  const id = nextId();
  pending.set(id, { callback, args, interval: repeats ? Math.max(ms, 1) : undefined });
  host.schedule(id, ms);
  return id;
}

/** @param {unknown} id */
function clear(id) {
  if (pending.delete(Number(id))) host.cancel(Number(id));
}

/** @param {Function} callback @param {unknown} [delay] @param {unknown[]} args */
export const setTimeout = (callback, delay, ...args) => add(callback, delay, args, false);

const resolved = Promise.resolve();

export const timerFunctions = {
  setTimeout,
  /** @param {Function} callback @param {unknown} [delay] @param {unknown[]} args */
  setInterval: (callback, delay, ...args) => add(callback, delay, args, true),
  /** @param {Function} callback @param {unknown[]} args */
  setImmediate: (callback, ...args) => add(callback, 0, args, false),
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: clear,
  /** @param {() => void} callback */
  queueMicrotask(callback) {
    requireFunction(callback);
    resolved.then(() => {
      try {
        callback();
      } catch (error) {
        reportError(error);
      }
    });
  },
};

/** @param {number} id */
export function runTimer(id) {
  const timer = pending.get(id);
  if (timer === undefined) return;
  if (timer.interval === undefined) pending.delete(id);
  else host.schedule(id, timer.interval);
  timer.callback.apply(undefined, timer.args);
}

export function forgetTimers() {
  if (pending.size > 0) pending.clear();
}
