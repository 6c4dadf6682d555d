// Node's `timers/promises`.
import { ownScript, timers } from '../node/shared.js';

/** @typedef {{signal?: AbortSignal}} Options */

/** @param {number} [delay] @param {unknown} [value] @param {Options} [options] */
const setTimeout = (delay, value, { signal } = {}) =>
  new Promise((resolve, reject) => {
    const timer = timers.setTimeout(resolve, delay, value);
    function abort() {
      timers.clearTimeout(timer);
      reject(ownScript('abort').abortError(signal));
    }
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
  });

export default {
  setTimeout,
  /** @param {unknown} [value] @param {Options} [options] */
  setImmediate: (value, options) => setTimeout(0, value, options),
  /** @param {number} [delay] @param {unknown} [value] @param {Options} [options] */
  async *setInterval(delay, value, options) {
    for (;;) yield await setTimeout(delay, value, options);
  },
  scheduler: {
    /** @param {number} delay @param {Options} [options] */
    wait: (delay, options) => setTimeout(delay, undefined, options),
    yield: () => setTimeout(0),
  },
};
