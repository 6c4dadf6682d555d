import { owner } from '../owner.js';
import { abortSignal, AbortSignal } from './abort.js';
import { bodyOf, cloneBody, makeBody, Message, takeBody } from './body.js';
import { fromLines, Headers } from './headers.js';
import { URL } from './url.js';

const STANDARD_METHOD = /^(delete|get|head|options|post|put)$/i;

/** What only a browser acts on, with its defaults. It is kept for the app to read back. */
const SETTINGS = {
  cache: 'default',
  credentials: 'same-origin',
  destination: '',
  duplex: 'half',
  integrity: '',
  keepalive: false,
  mode: 'cors',
  redirect: 'follow',
  referrer: 'about:client',
  referrerPolicy: '',
};

/**
 * A relative URL means what it would in the browser. The app's modules belong to no page, so no
 * visitor chooses their host.
 * @param {unknown} url
 */
export const absoluteUrl = (url) =>
  new URL(String(url), owner()?.request.url ?? 'http://localhost/').href;

/**
 * @typedef {object} Parts
 * @property {string} method
 * @property {string} url
 * @property {Headers} headers
 * @property {import('./body.js').Body} body
 * @property {AbortSignal | null} follows
 * @property {Record<string, unknown>} settings
 */

/** As the first argument, says that the second is finished parts. */
const FROM_PARTS = Symbol('parts');

/** @type {(request: Request) => Parts} */
let partsOf;

/** @param {unknown} input @param {any} init @returns {Parts} */
function makeParts(input, init) {
  const old = input instanceof Request ? partsOf(input) : undefined;
  const given = String(init?.method ?? old?.method ?? 'GET');
  const method = STANDARD_METHOD.test(given) ? given.toUpperCase() : given;
  if (!/^[!#$%&'*+\-.^_`|~\w]+$/.test(method)) throw new TypeError(`'${method}' is not a method`);
  const headers = new Headers(init?.headers ?? old?.headers);
  const body = makeBody(init?.body, headers);
  if ((body.content ?? old?.body.content) != null && (method === 'GET' || method === 'HEAD')) {
    throw new TypeError('Request with GET/HEAD method cannot have body.');
  }
  if (old) body.content ??= takeBody(old.body);
  const settings = { ...old?.settings };
  for (const name in SETTINGS) settings[name] = init?.[name] ?? settings[name];
  const inherited = input instanceof Request ? input.signal : null;
  const follows = init?.signal === undefined ? inherited : init.signal;
  return { method, url: old?.url ?? absoluteUrl(input), headers, body, follows, settings };
}

export class Request extends Message {
  #parts;
  /** @type {AbortSignal | undefined} */
  #signal;

  static {
    partsOf = (request) => request.#parts;
    for (const [name, fallback] of Object.entries(SETTINGS)) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get() {
          return partsOf(this).settings[name] ?? fallback;
        },
      });
    }
  }

  /** @param {unknown} input @param {any} [init] */
  constructor(input, init) {
    /** @type {Parts} */
    const parts = input === FROM_PARTS ? init : makeParts(input, init);
    super(parts.headers, parts.body);
    this.#parts = parts;
  }

  get method() {
    return this.#parts.method;
  }

  get url() {
    return this.#parts.url;
  }

  get signal() {
    const { follows } = this.#parts;
    return (this.#signal ??= AbortSignal.any(follows === null ? [] : [follows]));
  }

  clone() {
    return new Request(FROM_PARTS, {
      ...this.#parts,
      headers: new Headers(this.headers),
      body: cloneBody(bodyOf(this)),
      follows: this.signal,
    });
  }

  get [Symbol.toStringTag]() {
    return 'Request';
  }
}

/**
 * The request for a page, whose parts Java has checked.
 * @param {string} method @param {string} url @param {string} headerLines
 * @param {import('./body.js').Content} content
 */
export function incomingRequest(method, url, headerLines, content) {
  return new Request(FROM_PARTS, {
    method: STANDARD_METHOD.test(method) ? method.toUpperCase() : method,
    url: new URL(url).href,
    headers: fromLines(headerLines),
    body: { content: /^(get|head)$/i.test(method) ? null : content, used: false },
    follows: null,
    settings: {},
  });
}

/** @param {Request} request @returns {unknown} the reason */
export function abortRequest(request) {
  abortSignal(request.signal);
  return request.signal.reason;
}
