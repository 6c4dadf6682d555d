// MessageChannel, which schedulers use as a timer with no delay.
import { defineHandler, Event, EventTarget } from './events.js';
import { setImmediate } from './timers.js';

export class MessageEvent extends Event {
  /** @param {string} type @param {MessageEventInit} [init] */
  constructor(type, init) {
    super(type, init);
    this.data = init?.data ?? null;
    this.ports = init?.ports ?? [];
  }
}

/** @type {(one: MessagePort, other: MessagePort) => void} */
let connect;

export class MessagePort extends EventTarget {
  /** @type {MessagePort | null} */
  #other = null;
  /** What has arrived before `start`. @type {unknown[] | null} */
  #early = [];

  static {
    connect = (one, other) => {
      one.#other = other;
      other.#other = one;
    };
  }

  /** @param {unknown} message */
  postMessage(message) {
    const data = Object(message) === message ? structuredClone(message) : message;
    if (this.#other !== null) this.#other.#receive(data);
  }

  /** @param {unknown} data */
  #receive(data) {
    if (this.#early !== null) this.#early.push(data);
    else setImmediate(() => this.dispatchEvent(new MessageEvent('message', { data })));
  }

  start() {
    const early = this.#early ?? [];
    this.#early = null;
    for (const data of early) this.#receive(data);
  }

  close() {
    if (this.#other !== null) this.#other.#other = null;
    this.#other = null;
  }
}

defineHandler(MessagePort, 'message', (port) => port.start());

export class MessageChannel {
  port1 = new MessagePort();
  port2 = new MessagePort();

  constructor() {
    connect(this.port1, this.port2);
  }
}
