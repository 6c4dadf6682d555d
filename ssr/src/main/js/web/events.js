// Events, without the DOM's tree: a target is the whole path of its events.
import { host } from '../host.js';
import { reportError } from './console.js';

/** @type {(event: Event) => boolean} */
let isStopped;

export class Event {
  #stopped = false;
  static {
    isStopped = (event) => event.#stopped;
  }

  /** @param {string} type @param {EventInit} [init] */
  constructor(type, init) {
    if (type === undefined) throw new TypeError('An event needs a type');
    this.type = String(type);
    this.bubbles = Boolean(init?.bubbles);
    this.cancelable = Boolean(init?.cancelable);
    this.composed = Boolean(init?.composed);
    this.defaultPrevented = false;
    this.isTrusted = false;
    this.eventPhase = 0;
    this.timeStamp = host.now();
    /** @type {EventTarget | null} */
    this.target = null;
    /** @type {EventTarget | null} */
    this.currentTarget = null;
  }

  preventDefault() {
    this.defaultPrevented = this.cancelable;
  }

  stopPropagation() {}

  stopImmediatePropagation() {
    this.#stopped = true;
  }

  composedPath() {
    return this.currentTarget === null ? [] : [this.currentTarget];
  }
}

export class CustomEvent extends Event {
  /** @param {string} type @param {CustomEventInit} [init] */
  constructor(type, init) {
    super(type, init);
    this.detail = init?.detail ?? null;
  }
}

/**
 * @typedef {((event: Event) => void) | {handleEvent(event: Event): void}} Callback
 * @typedef {{type: string, callback: Callback, capture: boolean, once: boolean}} Listener
 */

/** @param {boolean | EventListenerOptions} [options] */
const captures = (options) => Boolean(typeof options === 'object' ? options?.capture : options);

export class EventTarget {
  /** Replaced and never changed, so that a dispatch is not disturbed. @type {Listener[]} */
  #listeners = [];

  /** @param {string} type @param {Callback} callback @param {boolean} capture */
  #find(type, callback, capture) {
    return this.#listeners.find(
      (other) => other.type === type && other.callback === callback && other.capture === capture,
    );
  }

  /** @param {Listener | undefined} listener */
  #remove(listener) {
    this.#listeners = this.#listeners.filter((other) => other !== listener);
  }

  /**
   * @param {string} type @param {Callback | null} callback
   * @param {boolean | AddEventListenerOptions} [options]
   */
  addEventListener(type, callback, options) {
    const { once, signal } = (typeof options === 'object' && options) || {};
    const capture = captures(options);
    if (callback == null || signal?.aborted || this.#find(String(type), callback, capture)) return;
    const listener = { type: String(type), callback, capture, once: Boolean(once) };
    this.#listeners = [...this.#listeners, listener];
    signal?.addEventListener('abort', () => this.#remove(listener), { once: true });
  }

  /** @param {string} type @param {Callback} callback @param {boolean | EventListenerOptions} [options] */
  removeEventListener(type, callback, options) {
    this.#remove(this.#find(String(type), callback, captures(options)));
  }

  /** @param {Event} event */
  dispatchEvent(event) {
    if (!(event instanceof Event)) throw new TypeError('Only an Event can be dispatched');
    Object.assign(event, { target: this, currentTarget: this, eventPhase: 2 });
    for (const listener of this.#listeners) {
      if (isStopped(event)) break;
      if (listener.type !== event.type || !this.#listeners.includes(listener)) continue;
      if (listener.once) this.#remove(listener);
      try {
        const { callback } = listener;
        if (typeof callback === 'function') callback.call(this, event);
        else callback.handleEvent(event);
      } catch (error) {
        reportError(error);
      }
    }
    Object.assign(event, { currentTarget: null, eventPhase: 0 });
    return !event.defaultPrevented;
  }
}

/**
 * Gives a class a property such as `onabort`.
 * @param {typeof EventTarget} type @param {string} name the event's type
 * @param {(target: any) => void} [whenSet]
 */
export function defineHandler(type, name, whenSet) {
  /** @type {WeakMap<EventTarget, Function | null>} */
  const handlers = new WeakMap();
  Object.defineProperty(type.prototype, `on${name}`, {
    configurable: true,
    get() {
      return handlers.get(this) ?? null;
    },
    set(handler) {
      if (!handlers.has(this)) {
        this.addEventListener(name, (/** @type {Event} */ event) =>
          handlers.get(this)?.call(this, event),
        );
      }
      handlers.set(this, typeof handler === 'function' ? handler : null);
      whenSet?.(this);
    },
  });
}
