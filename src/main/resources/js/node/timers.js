// Timers run only while a job waits for its reply.
import { host } from '../host.js';
import { builtin } from './builtins.js';

/** @typedef {{due: number, run: () => void}} Timer */

/** @type {Set<Timer>} */
const pending = new Set();

/** @param {Function} callback @param {number} delay @param {unknown[]} args */
function setTimeout(callback, delay = 0, ...args) {
  const timer = {
    due: Date.now() + (delay || 0),
    run: () => callback(...args),
    ref: () => timer,
    unref: () => timer,
    hasRef: () => true,
    close: () => clearTimeout(timer),
    refresh() {
      timer.due = Date.now() + (delay || 0);
      pending.add(timer);
      return timer;
    },
  };
  pending.add(timer);
  return timer;
}

/** @param {Timer} timer */
const clearTimeout = (timer) => void pending.delete(timer);

/** @param {Function} callback @param {number} delay @param {unknown[]} args */
function setInterval(callback, delay = 1, ...args) {
  const timer = setTimeout(() => {
    timer.due = Date.now() + delay;
    pending.add(timer);
    callback(...args);
  }, delay);
  return timer;
}

export const timers = {
  setTimeout,
  setInterval,
  setImmediate: (/** @type {Function} */ callback, /** @type {unknown[]} */ ...args) =>
    setTimeout(callback, 0, ...args),
  clearTimeout,
  clearInterval: clearTimeout,
  clearImmediate: clearTimeout,
};

for (const name of /** @type {const} */ (['setTimeout', 'setImmediate'])) {
  Object.defineProperty(timers[name], Symbol.for('nodejs.util.promisify.custom'), {
    get: () => builtin('timers/promises')[name],
  });
}

/** Waits for the next timer and runs it. Says whether there was one. */
export function runNextTimer() {
  if (pending.size === 0) return false;
  const next = [...pending].reduce((first, timer) => (timer.due < first.due ? timer : first));
  pending.delete(next);
  host.sleep(Math.max(0, next.due - Date.now()));
  next.run();
  return true;
}
