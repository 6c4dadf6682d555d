import { bodyOf, cloneBody, makeBody, Message } from './body.js';
import { fromLines, Headers } from './headers.js';
import { URL } from './url.js';

const WITHOUT_BODY = [204, 205, 304];
const REDIRECTS = [301, 302, 303, 307, 308];

/** The answer to a fetch. @type {(url: string, status: number, headerLines: string, bytes: Uint8Array) => Response} */
export let fetchedResponse;

export class Response extends Message {
  #status;
  #statusText;
  #type = 'default';
  #url = '';

  static {
    fetchedResponse = (url, status, headerLines, bytes) => {
      const body = WITHOUT_BODY.includes(status) ? null : bytes;
      const response = new Response(body, { status });
      for (const [name, value] of fromLines(headerLines)) response.headers.append(name, value);
      response.#type = 'basic';
      response.#url = url.replace(/#.*/s, '');
      return response;
    };
  }

  /** @param {unknown} [body] @param {{status?: number, statusText?: string, headers?: any}} [init] */
  constructor(body, init) {
    const status = Math.trunc(Number(init?.status ?? 200));
    if (!(status >= 200 && status <= 599)) {
      throw new RangeError(`The status must be from 200 to 599, not ${init?.status}`);
    }
    if (body != null && WITHOUT_BODY.includes(status)) {
      throw new TypeError(`A response of status ${status} cannot have a body`);
    }
    const statusText = String(init?.statusText ?? '');
    if (/[\0\n\r]/.test(statusText)) throw new TypeError('The status text has a line break');
    const headers = new Headers(init?.headers);
    super(headers, makeBody(body, headers));
    this.#status = status;
    this.#statusText = statusText;
  }

  get status() {
    return this.#status;
  }

  get statusText() {
    return this.#statusText;
  }

  get ok() {
    return this.#status >= 200 && this.#status <= 299;
  }

  get type() {
    return this.#type;
  }

  get url() {
    return this.#url;
  }

  /** Redirects are up to the host's handler, which does not tell of them. */
  get redirected() {
    return false;
  }

  clone() {
    const copy = new Response(null, { statusText: this.#statusText, headers: this.headers });
    Object.assign(bodyOf(copy), cloneBody(bodyOf(this)));
    copy.#status = this.#status;
    copy.#type = this.#type;
    copy.#url = this.#url;
    return copy;
  }

  get [Symbol.toStringTag]() {
    return 'Response';
  }

  /** @param {unknown} data @param {ResponseInit} [init] */
  static json(data, init) {
    const text = JSON.stringify(data);
    if (text === undefined) throw new TypeError('Value is not JSON serializable');
    const headers = new Headers(/** @type {any} */ (init?.headers));
    if (!headers.has('content-type')) headers.set('content-type', 'application/json');
    return new Response(text, { status: init?.status, statusText: init?.statusText, headers });
  }

  /** A relative URL stays so, which is right behind any proxy. @param {unknown} url */
  static redirect(url, status = 302) {
    if (!REDIRECTS.includes(Number(status))) throw new RangeError(`Invalid status code ${status}`);
    const location = URL.parse(url)?.href ?? String(url).replace(/[^\0-\x7f]+/g, encodeURI);
    return new Response(null, { status, headers: { location } });
  }

  static error() {
    const response = new Response();
    response.#status = 0;
    response.#type = 'error';
    return response;
  }
}
