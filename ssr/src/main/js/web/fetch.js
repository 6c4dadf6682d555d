// fetch, which goes only where the host's handler takes it.
import { fromHost, host } from '../host.js';
import { bodyOf, takeBody, toBytes } from './body.js';
import { headerList } from './headers.js';
import { Request } from './request.js';
import { fetchedResponse } from './response.js';
import { nextId } from './timers.js';

/** @param {unknown} input @param {RequestInit} [init] */
export async function fetch(input, init) {
  const request = new Request(input, init);
  const { method, url, signal } = request;
  const body = await toBytes(takeBody(bodyOf(request)));
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const id = nextId();
    const handled = host.fetch(
      id,
      method,
      url,
      headerList(request.headers),
      body.buffer,
      (status, headerLines, bytes) => {
        try {
          resolve(fetchedResponse(url, status, headerLines, fromHost(bytes)));
        } catch (cause) {
          reject(new TypeError('fetch failed', { cause }));
        }
      },
      (reason) => reject(new TypeError('fetch failed', { cause: new Error(reason) })),
    );
    if (!handled) {
      throw new TypeError(
        `Cannot fetch ${url}: on the server, fetch works only during a render, and only through ` +
          'a handler that the host gives. Pass a FetchHandler to Renderer.Builder.fetch, or pass ' +
          'the data as props.',
      );
    }
    signal.addEventListener('abort', () => {
      host.cancel(id);
      reject(signal.reason);
    });
  });
}
