// URL. A router makes one for each link of a page, and nearly all are already in normal form. Those
// are only split. Any other, and any that is changed, goes to the standard's full parser.
import { part } from '../host.js';

const HOST = String.raw`(?:[a-z\d-]+\.)*[a-z][a-z\d-]*|127\.0\.0\.1`;
const ORIGIN = new RegExp(String.raw`^(https?:)//(${HOST})(?::([1-9]\d{0,4}))?(?=[/?#]|$)`);
const REST =
  /^(\/[\w!$%&'()*+,\-./:;=@~]*)?(\?[\w!$%&()*+,\-./:;=?@[\]|~]+)?(#[\w!$%&'()*+,\-./:;=?@~]+)?$/;
const MAYBE_DOT_SEGMENT = /\/\.|%2e/i;

/** @typedef {Omit<globalThis.URL, 'searchParams' | 'toJSON' | 'toString'>} Parts */

/** @param {string} url @returns {Parts | null} null unless it is plain, and in normal form */
function split(url) {
  const start = ORIGIN.exec(url);
  if (start === null) return null;
  const end = REST.exec(url.slice(start[0].length));
  if (end === null) return null;
  const origin = start[0];
  const protocol = start[1];
  const hostname = start[2];
  const port = start[3] ?? '';
  const pathname = end[1] ?? '/';
  const search = end[2] ?? '';
  const hash = end[3] ?? '';
  const usualPort = protocol === 'http:' ? '80' : '443';
  if (port === usualPort || Number(port) > 65535) return null;
  if (hostname.includes('xn--') || MAYBE_DOT_SEGMENT.test(pathname)) return null;
  return {
    href: origin + pathname + search + hash,
    origin,
    protocol,
    username: '',
    password: '',
    host: origin.slice(protocol.length + 2),
    hostname,
    port,
    pathname,
    search,
    hash,
  };
}

/** @param {string} url @param {string | undefined} base */
function splitAgainst(url, base) {
  if (base === undefined) return split(url);
  const origin = split(base)?.origin;
  if (origin === undefined) return null;
  return split(url[0] === '/' && url[1] !== '/' ? origin + url : url);
}

/** @param {string} url @param {string} [base] @returns {globalThis.URL} */
function parse(url, base) {
  const { URL } = part('url');
  try {
    return new URL(url, base);
  } catch {
    throw Object.assign(new TypeError('Invalid URL'), { code: 'ERR_INVALID_URL', input: url });
  }
}

export class URL {
  /** @type {Parts} */
  #parts;
  /** @type {globalThis.URL | undefined} */
  #parsed;

  /** @param {unknown} url @param {unknown} [base] */
  constructor(url, base) {
    const text = String(url);
    const baseText = base === undefined ? undefined : String(base);
    this.#parts = splitAgainst(text, baseText) ?? (this.#parsed = parse(text, baseText));
  }

  #changeable() {
    return (this.#parts = this.#parsed ??= parse(this.#parts.href));
  }

  get href() {
    return this.#parts.href;
  }

  set href(value) {
    this.#changeable().href = value;
  }

  static {
    /** @type {Exclude<keyof Parts, 'origin'>[]} */
    const names = [
      'protocol',
      'username',
      'password',
      'host',
      'hostname',
      'port',
      'pathname',
      'search',
      'hash',
    ];
    for (const name of names) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        /** @this {URL} */
        get() {
          return this.#parts[name];
        },
        /** @this {URL} */
        set(value) {
          this.#changeable()[name] = value;
        },
      });
    }
  }

  get origin() {
    return this.#parts.origin;
  }

  get searchParams() {
    return this.#changeable().searchParams;
  }

  toString() {
    return this.href;
  }

  toJSON() {
    return this.href;
  }

  get [Symbol.toStringTag]() {
    return 'URL';
  }

  /** @param {unknown} url @param {unknown} [base] */
  static parse(url, base) {
    try {
      return new URL(url, base);
    } catch {
      return null;
    }
  }

  /** @param {unknown} url @param {unknown} [base] */
  static canParse(url, base) {
    return URL.parse(url, base) !== null;
  }
}
