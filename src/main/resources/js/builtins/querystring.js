// Node's `querystring`.
import { builtin } from '../node/shared.js';

/** What is no escape stays, and bytes that are no UTF-8 become U+FFFD. @param {string} text */
const unescape = (text) =>
  String(text).replace(/(%[\da-f]{2})+/gi, (run) =>
    builtin('buffer').Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );

/** @param {unknown} value */
const asText = (value) =>
  ['string', 'boolean', 'bigint'].includes(typeof value) || Number.isFinite(value)
    ? String(value)
    : '';

/**
 * @param {unknown} values @param {string} [separator] @param {string} [equals]
 * @param {{encodeURIComponent?: (text: string) => string}} [options]
 */
function stringify(values, separator, equals, options) {
  if (typeof values !== 'object' || values === null) return '';
  const encode = options?.encodeURIComponent ?? querystring.escape;
  return Object.entries(values)
    .flatMap(([name, value]) =>
      [value].flat().map((one) => encode(name) + (equals || '=') + encode(asText(one))),
    )
    .join(separator || '&');
}

/**
 * @param {unknown} text @param {string} [separator] @param {string} [equals]
 * @param {{maxKeys?: number, decodeURIComponent?: (text: string) => string}} [options]
 */
function parse(text, separator, equals, { maxKeys = 1000, decodeURIComponent } = {}) {
  const values = Object.create(null);
  if (typeof text !== 'string') return values;
  /** @param {string} part */
  const decode = (part) =>
    decodeURIComponent
      ? decodeURIComponent(part.replaceAll('+', '%20'))
      : querystring.unescape(part.replaceAll('+', ' '));
  const pairs = text.split(separator || '&', maxKeys > 0 && maxKeys < Infinity ? maxKeys : -1);
  for (const pair of pairs.filter(Boolean)) {
    const [first, ...rest] = pair.split(equals || '=');
    const [name, value] = [first, rest.join(equals || '=')].map(decode);
    values[name] = name in values ? [values[name], value].flat() : value;
  }
  return values;
}

const querystring = {
  escape: (/** @type {string} */ text) => encodeURIComponent(text),
  unescape,
  stringify,
  encode: stringify,
  parse,
  decode: parse,
};

export default querystring;
