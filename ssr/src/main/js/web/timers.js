// Timers. Java keeps their order for one turn, and calls back by id.
//
// A render's timers end with it. Those that the bundle's modules start as they load belong to no
// request: they last, and fire during whichever render is running when they are due.
//
// Tasks, which `setImmediate` and messages start, are run and not dropped when their render ends.
// Schedulers count on each: React takes one job from a queue of its module for each message, so a
// lost one would leave a request's job to the next request, and that one's job undone.
import { host } from '../host.js';
import { reportError } from './console.js';

/** A longer delay counts as none, on the web and in Node. */
const LONGEST = 2 ** 31 - 1;

/**
 * @typedef {object} Timer
 * @property {Function} callback
 * @property {unknown[]} args
 * @property {number | undefined} interval
 * @property {boolean} task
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

/** @param {Function} callback @param {unknown} delay @param {unknown[]} args @param {'timeout' | 'interval' | 'task'} kind */
function add(callback, delay, args, kind) {
  requireFunction(callback);
  const wanted = Number(delay);
  const ms = wanted > 0 && wanted <= LONGEST ? wanted : 0;
  const id = nextId();
  const interval = kind === 'interval' ? Math.max(ms, 1) : undefined;
  const due = lasting ? host.now() + ms : undefined;
  pending.set(id, { callback, args, interval, task: kind === 'task', due });
  host.schedule(id, ms);
  return id;
}

/** @param {unknown} id */
function clear(id) {
  if (pending.delete(Number(id))) host.cancel(Number(id));
}

/** @param {Function} callback @param {unknown} [delay] @param {unknown[]} args */
export const setTimeout = (callback, delay, ...args) => add(callback, delay, args, 'timeout');

/** @param {Function} callback @param {unknown[]} args */
export const setImmediate = (callback, ...args) => add(callback, 0, args, 'task');

const resolved = Promise.resolve();

export const timerFunctions = {
  setTimeout,
  /** @param {Function} callback @param {unknown} [delay] @param {unknown[]} args */
  setInterval: (callback, delay, ...args) => add(callback, delay, args, 'interval'),
  setImmediate,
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

/** Runs the oldest task that an ended render has left. @returns {boolean} whether there was one */
export function runLeftTask() {
  for (const [id, { task, due }] of pending) {
    if (!task || due !== undefined) continue;
    try {
      runTimer(id);
    } catch (error) {
      reportError(error);
    }
    return true;
  }
  return false;
}

/** Ends the loading of the bundle, or a render. */
export function forgetTimers() {
  lasting = false;
  pending.forEach(({ due }, id) => due === undefined && pending.delete(id));
}
