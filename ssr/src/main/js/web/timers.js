// Timers. Java keeps their order for one turn, and calls back by id.
//
// A render's timers end with it. Those that the bundle's modules start as they load belong to no
// request: they last, and fire during whichever render is running when they are due.
import { host } from '../host.js';
import { reportError } from './console.js';

/** A longer delay counts as none, on the web and in Node. */
const LONGEST = 2 ** 31 - 1;

/**
 * @typedef {object} Timer
 * @property {Function} callback
 * @property {unknown[]} args
 * @property {number | undefined} interval
 * @property {number | undefined} due by `host.now()`, if the timer lasts
 */

/** @type {Map<number, Timer>} */
const pending = new Map();
let lastId = 0;
/** Whether a timer that starts now lasts. */
let lasting = true;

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
  const interval = repeats ? Math.max(ms, 1) : undefined;
  pending.set(id, { callback, args, interval, due: lasting ? host.now() + ms : undefined });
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

/** Throws what the timer of a render throws. @param {number} id */
export function runTimer(id) {
  const timer = pending.get(id);
  if (timer === undefined) return;
  if (timer.interval === undefined) pending.delete(id);
  else host.schedule(id, timer.interval);
  if (timer.due === undefined) {
    timer.callback.apply(undefined, timer.args);
    return;
  }
  timer.due = host.now() + (timer.interval ?? 0);
  const before = lasting;
  lasting = true;
  try {
    timer.callback.apply(undefined, timer.args);
  } catch (error) {
    reportError(error);
  } finally {
    lasting = before;
  }
}

/** Tells a new turn of the timers that have lasted. */
export function resumeTimers() {
  pending.forEach(({ due = 0 }, id) => host.schedule(id, Math.max(0, due - host.now())));
}

/** Ends the loading of the bundle, or a render. */
export function forgetTimers() {
  lasting = false;
  pending.forEach(({ due }, id) => due === undefined && pending.delete(id));
}
