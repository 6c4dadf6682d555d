// The body of a Request or Response. Text stays text until someone asks for a stream or for bytes.
import { part } from '../host.js';

/**
 * @typedef {() => Promise<Uint8Array<ArrayBuffer>>} Unread gives the same bytes at each call
 * @typedef {string | Uint8Array<ArrayBuffer> | ReadableStream<any> | Unread | null} Content
 * @typedef {{content: Content, used: boolean}} Body
 * @typedef {import('./headers.js').Headers} Headers
 */

/** @param {any} value @returns {value is ReadableStream} */
export const isStream = (value) => typeof value?.getReader === 'function';

/** @param {any} init @returns {[Content, string?]} the content, and the type that it implies */
function extract(init) {
  if (init == null) return [null];
  if (typeof init === 'string') return [init, 'text/plain;charset=UTF-8'];
  if (isStream(init)) {
    if (init.locked) throw new TypeError('The stream for a body must not be locked');
    return [init];
  }
  if (init instanceof ArrayBuffer) return [new Uint8Array(init.slice(0))];
  if (ArrayBuffer.isView(init)) {
    return [new Uint8Array(init.buffer, init.byteOffset, init.byteLength).slice()];
  }
  // By tag, since naming these classes would load them.
  switch (init[Symbol.toStringTag]) {
    case 'URLSearchParams':
      return [String(init), 'application/x-www-form-urlencoded;charset=UTF-8'];
    case 'Blob':
    case 'File':
      return [init.stream(), init.type];
    case 'FormData':
      return part('forms').encodeForm(init);
    default:
      return extract(String(init));
  }
}

/**
 * @param {unknown} init whatever the web takes as a body
 * @param {Headers} headers get the body's type, unless they have one
 * @returns {Body}
 */
export function makeBody(init, headers) {
  const [content, type] = extract(init);
  if (type && !headers.has('content-type')) headers.set('content-type', type);
  return { content, used: false };
}

/** The streams' package marks one that was read. @param {Body} body */
const isUsed = ({ content, used }) => used || /** @type {any} */ (content)?._disturbed === true;

/** @param {Body} body */
function requireUnread(body) {
  if (isUsed(body) || (isStream(body.content) && body.content.locked)) {
    throw new TypeError('Body is unusable: Body has already been read');
  }
}

/** Gives the content to its one reader. @param {Body} body */
export function takeBody(body) {
  requireUnread(body);
  body.used = body.content !== null;
  return body.content;
}

/** @param {Body} body @returns {Body} */
export function cloneBody(body) {
  requireUnread(body);
  if (!isStream(body.content)) return { ...body };
  const [kept, content] = body.content.tee();
  body.content = kept;
  return { content, used: false };
}

/** @param {Content} content @returns {Promise<Uint8Array<ArrayBuffer>>} */
export async function toBytes(content) {
  if (content === null) return new Uint8Array(0);
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (typeof content === 'function') return (await content()).slice();
  if (!isStream(content)) return content.slice();
  const chunks = [];
  for (const reader = content.getReader(); ;) {
    const { done, value } = await reader.read();
    if (done) break;
    if (!(value instanceof Uint8Array)) throw new TypeError('A body must be made of Uint8Arrays');
    chunks.push(value);
  }
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** @type {(message: Message) => Body} */
export let bodyOf;

/** What Request and Response share. */
export class Message {
  #headers;
  #body;

  static {
    bodyOf = (message) => message.#body;
  }

  /** @param {Headers} headers @param {Body} body */
  constructor(headers, body) {
    this.#headers = headers;
    this.#body = body;
  }

  get headers() {
    return this.#headers;
  }

  get body() {
    const { content } = this.#body;
    if (content === null || isStream(content)) return content;
    /** @param {ReadableByteStreamController} controller @param {Uint8Array<ArrayBuffer>} bytes */
    function give(controller, bytes) {
      if (bytes.length > 0) controller.enqueue(bytes);
      controller.close();
    }
    /** @type {UnderlyingByteSource} */
    const source = { type: 'bytes' };
    if (typeof content === 'function') {
      source.pull = async (controller) => give(controller, await toBytes(content));
    } else {
      const bytes =
        typeof content === 'string' ? new TextEncoder().encode(content) : content.slice();
      source.start = (controller) => give(controller, bytes);
    }
    return (this.#body.content = new ReadableStream(source));
  }

  get bodyUsed() {
    return isUsed(this.#body);
  }

  async bytes() {
    return toBytes(takeBody(this.#body));
  }

  async arrayBuffer() {
    return (await this.bytes()).buffer;
  }

  async text() {
    const content = takeBody(this.#body);
    return typeof content === 'string'
      ? /** @type {any} */ (content).toWellFormed().replace(/^\ufeff/, '')
      : new TextDecoder().decode(await toBytes(content));
  }

  async json() {
    return JSON.parse(await this.text());
  }

  async blob() {
    return new Blob([await this.bytes()], { type: this.#headers.get('content-type') ?? '' });
  }

  async formData() {
    return part('forms').decodeForm(await this.bytes(), this.#headers.get('content-type') ?? '');
  }
}
