// The expressions that stand for a media file.

/** @typedef {typeof import('@babel/core').types} Types */
/** @typedef {import('@babel/core').types.Expression} Expression */
/** @typedef {import('./media.js').Media} Media */

/** Objects that hold only literals, in which no plugin has work to do. @type {WeakSet<object>} */
export const finished = new WeakSet();

/** Written out, since Babel's builders would spend more time checking these than Java spends on the file.
 * @param {Media['properties'][string]} value @returns {Expression} */
export function literal(value) {
  if (value === null)
    return { type: 'UnaryExpression', operator: 'void', prefix: true, argument: literal(0) };
  return typeof value === 'string'
    ? { type: 'StringLiteral', value }
    : { type: 'NumericLiteral', value };
}

/** @param {string} name @param {Expression} value @returns {import('@babel/core').types.ObjectProperty} */
const property = (name, value) => ({
  type: 'ObjectProperty',
  key: { type: 'Identifier', name },
  value,
  computed: false,
  shorthand: false,
});

/** The names that have a value. @param {Media} media */
export const namesOf = ({ properties }) =>
  Object.keys(properties).filter((name) => properties[name] !== null);

/** @param {Media} media @param {string[]} names */
const fields = (media, names) =>
  names.map((name) => property(name, literal(media.properties[name])));

/** What a default import gives. @param {Media} media @returns {Expression} */
export function object(media) {
  const names = namesOf(media).filter((name) => !media.hidden.includes(name));
  /** @type {Expression} */
  const node = { type: 'ObjectExpression', properties: fields(media, names) };
  finished.add(node);
  return node;
}

/** What `import *` gives. @param {Media} media @param {Expression} whole its `default` @returns {Expression} */
export const namespace = (media, whole) => ({
  type: 'ObjectExpression',
  properties: [...fields(media, namesOf(media)), property('default', whole)],
});
