// One render: calls the app, and hands its answer to Java.
import { assetsOf } from './assets.js';
import { fromHost, host } from './host.js';
import { currentRender, runAs, setCurrentRender } from './owner.js';
import { bodyOf, isStream, takeBody } from './web/body.js';
import { describeError } from './web/console.js';
import { headerList } from './web/headers.js';
import { abortRequest, incomingRequest } from './web/request.js';
import { Response } from './web/response.js';
import { nextId, runTicks } from './web/timers.js';

const HTML = ['content-type', 'text/html; charset=utf-8'];
const SLICE = 1 << 17;

/** @typedef {import('./owner.js').Render} Render */

/** @type {(input: object) => unknown} */
let appRender;
/** @type {import('./assets.js').Manifest} */
let assets;

/** A promise of an earlier render can still settle during this one. It must not write. @param {Render} render */
const isCurrent = (render) => render === currentRender();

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
 * @param {ArrayBuffer | boolean} body or whether there is one to ask the host for
 * @param {string | null} view
 * @param {string} propsJson
 * @param {string} visitorJson
 */
export function render(method, url, headerLines, body, view, propsJson, visitorJson) {
  const { nonce, locale, csrf, errors } = JSON.parse(visitorJson);
  const later = body === true ? unreadBody(() => isCurrent(render)) : null;
  const content = typeof body === 'boolean' ? later : fromHost(body);
  /** @type {Render} */
  const render = { request: incomingRequest(method, url, headerLines, content) };
  setCurrentRender(render);
  /** @param {unknown} value */
  function secret(value) {
    if (value !== undefined && isCurrent(render)) host.markPersonal();
    return value;
  }
  const input = {
    request: render.request,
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
  };
  runAs(render, () => answer(render, input)).catch((error) => isCurrent(render) && fail(error));
  runTicks();
}

/** @param {() => boolean} stillOpen @returns {import('./web/body.js').Unread} */
function unreadBody(stillOpen) {
  /** @type {Promise<Uint8Array<ArrayBuffer>> | undefined} */
  let bytes;
  return () =>
    (bytes ??= new Promise((resolve, reject) => {
      /** @param {string} reason */
      const refuse = (reason) => reject(new TypeError(`The body cannot be read: ${reason}`));
      if (stillOpen()) host.readBody(nextId(), (body) => resolve(fromHost(body)), refuse);
      else refuse('its render has ended.');
    }));
}

/** @param {Render} render @param {object} input */
async function answer(render, input) {
  const result = await appRender(input);
  if (!isCurrent(render)) return;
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
    render.reader = body.getReader();
    for (;;) {
      const { done, value } = await render.reader.read();
      if (!isCurrent(render)) return;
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
  if (typeof chunk === 'string') return writeText(chunk);
  if (!ArrayBuffer.isView(chunk)) {
    throw new TypeError("A page's stream must give strings or Uint8Arrays.");
  }
  return host.writeBytes(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

/** In slices, so that Java's copies of a large page are small and die young. @param {string} text */
function writeText(text) {
  let from = 0;
  while (text.length - from > SLICE) {
    const splitsPair = Number(text.codePointAt(from + SLICE - 1)) > 0xffff;
    const to = from + SLICE + (splitsPair ? 1 : 0);
    if (!host.writeText(text.slice(from, to))) return false;
    from = to;
  }
  return host.writeText(from === 0 ? text : text.slice(from));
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
  const render = currentRender();
  setCurrentRender(undefined);
  if (render === undefined) return;
  runAs(render, () => {
    const reason = abortRequest(render.request);
    render.reader?.cancel(reason).catch(() => {});
  });
}
