// One render: calls the app, and hands its answer to Java.
import { assetsOf } from './assets.js';
import { fromHost, host } from './host.js';
import { bodyOf, isStream, takeBody } from './web/body.js';
import { describeError } from './web/console.js';
import { headerList } from './web/headers.js';
import { abortRequest, incomingRequest, setBaseUrl } from './web/request.js';
import { Response } from './web/response.js';
import { resumeTimers } from './web/timers.js';

const HTML = ['content-type', 'text/html; charset=utf-8'];

/** @typedef {{request: import('./web/request.js').Request, reader?: ReadableStreamDefaultReader<unknown>}} Turn */

/** @type {(input: object) => unknown} */
let appRender;
/** @type {import('./assets.js').Manifest} */
let assets;
/** A promise of an earlier render can still settle in this one's turn. It must not write. @type {Turn | null} */
let current = null;

/**
 * @param {{render?: unknown}} module the server entry's exports
 * @param {string} assetsJson
 * @returns {boolean} whether it has a `render`
 */
export function adopt(module, assetsJson) {
  appRender = /** @type {typeof appRender} */ (module.render);
  assets = JSON.parse(assetsJson);
  return typeof appRender === 'function';
}

/**
 * @param {string} method
 * @param {string} url
 * @param {string} headerLines
 * @param {ArrayBuffer | null} body
 * @param {string | null} view
 * @param {string} propsJson
 * @param {string} visitorJson
 */
export function render(method, url, headerLines, body, view, propsJson, visitorJson) {
  const { nonce, locale, csrf, errors } = JSON.parse(visitorJson);
  const request = incomingRequest(method, url, headerLines, body == null ? null : fromHost(body));
  const turn = (current = { request });
  setBaseUrl(url);
  resumeTimers();
  /** @param {unknown} value */
  function secret(value) {
    if (value !== undefined && turn === current) host.markPersonal();
    return value;
  }
  answer(turn, {
    request,
    view: view ?? undefined,
    props: JSON.parse(propsJson),
    propsJson,
    assets: assetsOf(assets),
    locale,
    errors,
    get nonce() {
      return secret(nonce);
    },
    get csrf() {
      return secret(csrf);
    },
  }).catch((error) => turn === current && fail(error));
}

/** @param {Turn} turn @param {object} input */
async function answer(turn, input) {
  const result = await appRender(input);
  if (turn !== current) return;
  let body = result;
  if (result instanceof Response) {
    if (result.status === 0) throw new TypeError('render() gave Response.error().');
    body = takeBody(bodyOf(result));
    const headers = headerList(result.headers);
    const typed = body === null || result.headers.has('content-type');
    host.head(result.status, typed ? headers : headers.concat(HTML));
  } else if (typeof result === 'string' || isStream(result)) {
    host.head(200, HTML);
  } else {
    const given = result == null ? result : `a value of type ${typeof result}`;
    throw new TypeError(
      `render() must give a string, a ReadableStream or a Response, but gave ${given}.`,
    );
  }

  if (isStream(body)) {
    turn.reader = body.getReader();
    for (;;) {
      const { done, value } = await turn.reader.read();
      if (turn !== current) return;
      if (done) break;
      if (!write(value)) return abort();
    }
  } else if (body !== null) {
    write(body);
  }
  host.end();
}

/** @param {unknown} chunk @returns {boolean} whether more is wanted */
function write(chunk) {
  if (typeof chunk === 'string') return host.writeText(chunk);
  if (!ArrayBuffer.isView(chunk)) {
    throw new TypeError("A page's stream must give strings or Uint8Arrays.");
  }
  return host.writeBytes(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

/** Ends the render with an error that nothing caught. @param {unknown} error */
export function fail(error) {
  host.fail(
    error instanceof Response
      ? `render() threw a Response of status ${error.status}. Return it instead.`
      : describeError(error),
  );
}

/** Tells the app that nobody waits for its page any more. */
export function abort() {
  const turn = current;
  current = null;
  if (turn === null) return;
  const reason = abortRequest(turn.request);
  turn.reader?.cancel(reason).catch(() => {});
}

export function forgetRender() {
  current = null;
  setBaseUrl(undefined);
}
