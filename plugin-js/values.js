// The expressions that stand for a media file.
import { global } from './globals.js';

/** @typedef {typeof import('@babel/core').types} Types */
/** @typedef {import('@babel/core').types.Expression} Expression */
/** @typedef {import('./media.js').Media} Media */

/**
 * @typedef {object} Site where an expression is to stand, and Babel's means to build it
 * @property {Types} t
 * @property {typeof import('@babel/core').template} template
 * @property {import('@babel/core').NodePath} path
 */

/** Objects that hold only literals, in which no plugin has work to do. @type {WeakSet<object>} */
export const finished = new WeakSet();

/** Written out, since Babel's builders would spend more time checking these than Java spends on the file.
 * @param {unknown} value from JSON @returns {Expression} */
export function literal(value) {
  if (typeof value === 'string') return { type: 'StringLiteral', value };
  if (typeof value === 'number') return { type: 'NumericLiteral', value };
  if (Array.isArray(value)) return { type: 'ArrayExpression', elements: value.map(literal) };
  if (value instanceof Object) {
    const properties = Object.entries(value).map(([name, one]) => property(name, literal(one)));
    return { type: 'ObjectExpression', properties };
  }
  return { type: 'UnaryExpression', operator: 'void', prefix: true, argument: literal(0) };
}

/** @param {string} name @param {Expression} value @returns {import('@babel/core').types.ObjectProperty} */
const property = (name, value) => ({
  type: 'ObjectProperty',
  key: { type: 'Identifier', name },
  value,
  computed: false,
  shorthand: false,
});

/** @param {import('@babel/core').types.Identifier} id @param {Expression} init @returns {import('@babel/core').types.Statement} */
export const constant = (id, init) => ({
  type: 'VariableDeclaration',
  kind: 'const',
  declarations: [{ type: 'VariableDeclarator', id, init }],
});

/** The names that have a value. @param {Media} media */
export const namesOf = ({ properties }) =>
  Object.keys(properties).filter((name) => properties[name] !== null);

/** @param {Media} media @returns {Expression} */
function object({ properties: values, hidden }) {
  const properties = [];
  for (const name in values)
    if (values[name] !== null && !hidden.includes(name))
      properties.push(property(name, literal(values[name])));
  /** @type {Expression} */
  const node = { type: 'ObjectExpression', properties };
  finished.add(node);
  return node;
}

/** The method is not enumerable, so JSON and `Object.keys` are those of the plain object.
 * @param {Site} site @param {Media} media */
const objectWithText = (site, media) => site.template.expression.ast`
  ${global(site, 'Object')}.defineProperty(${object(media)}, "toString", {
    value: function () { return this.src; }
  })`;

/** Decoded here, since not every engine has `atob`. @param {Site} site @param {string} base64 */
const bytes = (site, base64) => site.template.expression.ast`
  (function (text) {
    var digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    var bytes = new ${global(site, 'Uint8Array')}(text.length * 3 >> 2);
    for (var i = 0; i < bytes.length; i++) {
      var at = i * 4 / 3 | 0;
      var twelveBits = digits.indexOf(text[at]) << 6 | digits.indexOf(text[at + 1]);
      bytes[i] = twelveBits >> 4 - i % 3 * 2;
    }
    return bytes;
  })(${literal(base64)})`;

/** What a default import gives. @param {Site} site @param {Media} media @returns {Expression} */
export function defaultValue(site, media) {
  if (media.kind === 'object') return object(media);
  if (media.kind === 'string') return literal(media.content);
  const call =
    media.kind === 'both' ? objectWithText(site, media) : bytes(site, String(media.content));
  // So that a bundler may drop it where it is not used, as it may a literal.
  return site.t.addComment(call, 'leading', '#__PURE__');
}

/** What `import *` gives. @param {Media} media @param {Expression} whole its `default` @returns {Expression} */
export const namespace = (media, whole) => ({
  type: 'ObjectExpression',
  properties: [
    ...namesOf(media).map((name) => property(name, literal(media.properties[name]))),
    property('default', whole),
  ],
});
