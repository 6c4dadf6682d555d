// fetch, which goes only where the host's handler takes it.
import { fromHost, host } from '../host.js';
import { currentRender, owner } from '../owner.js';
import { bodyOf, takeBody, toBytes } from './body.js';
import { readDataUrl } from './data-url.js';
import { headerList } from './headers.js';
import { Request } from './request.js';
import { fetchedResponse } from './response.js';
import { nextId } from './timers.js';

/** @param {unknown} cause */
const failed = (cause) => new TypeError('fetch failed', { cause });

/** @param {string} url @param {string} method */
function fetchData(url, method) {
  try {
    const { type, bytes } = readDataUrl(url);
    const body = method === 'HEAD' ? new Uint8Array(0) : bytes;
    return fetchedResponse(url, 200, `content-type\n${type}\n`, body);
  } catch (cause) {
    throw failed(cause);
  }
}

/** @param {unknown} input @param {RequestInit} [init] */
export async function fetch(input, init) {
  const request = new Request(input, init);
  const { method, url, signal } = request;
  const body = await toBytes(takeBody(bodyOf(request)));
  signal.throwIfAborted();
  if (url.startsWith('data:')) return fetchData(url, method);
  // What an ended render has left must not act with the cookies of the one that runs now.
  const render = owner();
  if (render !== undefined && render !== currentRender()) {
    throw failed(new Error('The render that made this call has ended.'));
  }
  return new Promise((resolve, reject) => {
    const id = nextId();
    const handled = host.fetch(
      id,
      render !== undefined,
      method,
      url,
      headerList(request.headers),
      body.buffer,
      (status, headerLines, bytes) => {
        try {
          resolve(fetchedResponse(url, status, headerLines, fromHost(bytes)));
        } catch (cause) {
          reject(failed(cause));
        }
      },
      (reason) => reject(failed(new Error(reason))),
    );
    if (!handled) {
      throw new TypeError(
        `Cannot fetch ${url}: on the server, fetch works only through a handler that the host ` +
          'gives. Pass a FetchHandler to Renderer.Builder.fetch, or pass the data as props.',
      );
    }
    signal.addEventListener('abort', () => {
      host.cancel(id);
      reject(signal.reason);
    });
  });
}
