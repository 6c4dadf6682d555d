// Node's `stream/consumers`.
import { builtin } from '../node/shared.js';

const { Buffer } = builtin('buffer');

/** @typedef {AsyncIterable<string | Uint8Array>} Source */

/** @param {Source} source */
async function buffer(source) {
  const chunks = [];
  for await (const chunk of source) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

/** @param {Source} source */
const text = async (source) => new TextDecoder().decode(await buffer(source));

export default {
  buffer,
  text,
  json: async (/** @type {Source} */ source) => JSON.parse(await text(source)),
  arrayBuffer: async (/** @type {Source} */ source) => Uint8Array.from(await buffer(source)).buffer,
};
