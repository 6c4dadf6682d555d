// Timers. Java keeps their order, and calls back by id.
//
// A render's timers end with it. Those of the app's modules belong to no request: they last as long
// as the context, and fire between renders too.
//
// Tasks, which `setImmediate` and messages start, are run and not dropped when their render ends.
// Schedulers count on each: React takes one job from a queue of its module for each message, so a
// lost one would leave a request's job to the next request, and that one's job undone.
import { host } from '../host.js';
import { currentRender, owner, runAs } from '../owner.js';
import { reportError } from './console.js';

/** A longer delay counts as none, on the web and in Node. */
const LONGEST = 2 ** 31 - 1;

/**
 * @typedef {object} Timer
 * @property {Function} callback
 * @property {unknown[]} args
 * @property {number | undefined} interval
 * @property {boolean} task
 * @property {import('../owner.js').Render | undefined} render its owner
 */

/** @type {Map<number, Timer>} */
const pending = new Map();
let lastId = 0;
/** What `process.nextTick` was given. @type {(() => void)[]} */
let ticks = [];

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
  const render = owner();
  const task = kind === 'task';
  if (render !== undefined && currentRender() === undefined && !task) return id;
  pending.set(id, { callback, args, interval, task, render });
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

/** @param {Function} callback @param {unknown[]} args */
export function nextTick(callback, ...args) {
  requireFunction(callback);
  const render = owner();
  if (ticks.push(() => runAs(render, () => callback(...args))) === 1) resolved.then(runTicks);
}

/** Called at the end of a task, so that ticks run before its promise jobs, as they do in Node. */
export function runTicks() {
  while (ticks.length > 0) {
    const due = ticks;
    ticks = [];
    for (const tick of due) {
      try {
        tick();
      } catch (error) {
        reportError(error);
      }
    }
  }
}

/** Throws what a timer of the current render throws. @param {number} id */
export function runTimer(id) {
  const timer = pending.get(id);
  if (timer === undefined) return;
  if (timer.interval === undefined) pending.delete(id);
  else host.schedule(id, timer.interval);
  try {
    runAs(timer.render, () => timer.callback.apply(undefined, timer.args));
  } catch (error) {
    if (timer.render !== undefined && timer.render === currentRender()) throw error;
    reportError(error);
  } finally {
    runTicks();
  }
}

/** Drops the timers of an ended render. @returns {number} the oldest task that it has left, or 0 */
export function dropTimers() {
  let oldest = 0;
  pending.forEach(({ render, task }, id) => {
    if (render === undefined) return;
    if (task) oldest ||= id;
    else clear(id);
  });
  return oldest;
}
