/** The old numbers of the errors that the globals here throw. @type {Record<string, number>} */
const CODES = {
  InvalidCharacterError: 5,
  NotFoundError: 8,
  NotSupportedError: 9,
  InvalidStateError: 11,
  SyntaxError: 12,
  TypeMismatchError: 17,
  SecurityError: 18,
  NetworkError: 19,
  AbortError: 20,
  QuotaExceededError: 22,
  TimeoutError: 23,
  DataCloneError: 25,
};

export class DOMException extends Error {
  /** @param {string} [message] @param {string | {name?: string, cause?: unknown}} [options] */
  constructor(message = '', options = 'Error') {
    super(message, typeof options === 'object' ? options : undefined);
    const name = typeof options === 'object' ? (options.name ?? 'Error') : String(options);
    Object.defineProperty(this, 'name', { value: name, configurable: true });
  }

  get code() {
    return Object.hasOwn(CODES, this.name) ? CODES[this.name] : 0;
  }

  get [Symbol.toStringTag]() {
    return 'DOMException';
  }
}
