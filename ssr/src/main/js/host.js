// The functions of HostFunctions.java. Header lists hold names and values in turn.

/**
 * @typedef {object} Host
 * @property {(name: string) => any} load runs a script of `parts/`, and gives a function that makes it
 * @property {() => number} now milliseconds since the context started
 * @property {(length: number) => ArrayBuffer} random
 * @property {(id: number, delay: number) => void} schedule has `fireTimer` called with the id
 * @property {(id: number) => void} cancel a timer or a fetch
 * @property {(status: number, headers: string[]) => void} head
 * @property {(text: string) => boolean} writeText false if the page is no longer wanted
 * @property {(buffer: ArrayBufferLike, offset: number, length: number) => boolean} writeBytes likewise
 * @property {() => void} markPersonal keeps the page out of the page cache
 * @property {() => void} end
 * @property {(stack: string) => void} fail
 * @property {(level: 'DEBUG' | 'INFO' | 'WARNING' | 'ERROR', text: string) => void} log
 * @property {(id: number, forVisitor: boolean, method: string, url: string, headers: string[],
 *   body: ArrayBufferLike, resolve: (status: number, headerLines: string, body: ArrayBuffer) => void,
 *   reject: (reason: string) => void) => boolean} fetch false if there is no handler
 * @property {(id: number, resolve: (body: ArrayBuffer) => void,
 *   reject: (reason: string) => void) => void} readBody that of the page's request
 */

/** Filled before any other code runs. */
export const host = /** @type {Host} */ ({});

/** @type {Map<string, any>} */
const parts = new Map();

/**
 * The exports of a script that is loaded on first use.
 * @param {string} name a file's name in `parts/`
 */
export function part(name) {
  if (!parts.has(name)) parts.set(name, host.load(name)(part));
  return parts.get(name);
}

/**
 * A copy of bytes that Java holds.
 * @param {ArrayBuffer} buffer
 */
export const fromHost = (buffer) => new Uint8Array(buffer).slice();
