import { defineHandler, Event, EventTarget } from './events.js';
import { setTimeout } from './timers.js';

/** Aborts a signal, unless it is aborted. @type {(signal: AbortSignal, reason?: unknown) => void} */
export let abortSignal;

export class AbortSignal extends EventTarget {
  #aborted = false;
  /** @type {unknown} */
  #reason;

  static {
    abortSignal = (signal, reason) => {
      if (signal.#aborted) return;
      signal.#aborted = true;
      signal.#reason =
        reason === undefined
          ? new DOMException('This operation was aborted', 'AbortError')
          : reason;
      signal.dispatchEvent(new Event('abort'));
    };
  }

  get aborted() {
    return this.#aborted;
  }

  get reason() {
    return this.#reason;
  }

  throwIfAborted() {
    if (this.#aborted) throw this.#reason;
  }

  get [Symbol.toStringTag]() {
    return 'AbortSignal';
  }

  /** @param {unknown} [reason] */
  static abort(reason) {
    const signal = new AbortSignal();
    abortSignal(signal, reason);
    return signal;
  }

  /** @param {number} delay */
  static timeout(delay) {
    const signal = new AbortSignal();
    const message = 'The operation was aborted due to timeout';
    setTimeout(() => abortSignal(signal, new DOMException(message, 'TimeoutError')), delay);
    return signal;
  }

  /** @param {Iterable<AbortSignal>} signals */
  static any(signals) {
    const signal = new AbortSignal();
    for (const source of signals) {
      if (source.aborted) abortSignal(signal, source.reason);
      else source.addEventListener('abort', () => abortSignal(signal, source.reason));
    }
    return signal;
  }
}

defineHandler(AbortSignal, 'abort');

export class AbortController {
  #signal = new AbortSignal();

  get signal() {
    return this.#signal;
  }

  /** @param {unknown} [reason] */
  abort(reason) {
    abortSignal(this.#signal, reason);
  }
}
