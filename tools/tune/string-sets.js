// Babel asks whether a node is an Expression by comparing its type with 50 names, one by one.
import { become, children, expression, statements } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */

/** From this many comparisons on, one look-up is quicker. */
const MANY = 6;

/** @param {Node} node @returns {Node[]} */
const alternatives = (node) =>
  node.operator === '||' ? [...alternatives(node.left), ...alternatives(node.right)] : [node];

/**
 * Replaces `x === 'a' || x === 'b' || …` with a look-up in a set, in place.
 * @param {Node} unit a function that starts with a directive, and is to hold the sets
 */
export function lookUpStrings(unit) {
  /** @type {string[]} */
  const sets = [];
  /** @param {Node} node */
  function visit(node) {
    const tests = node.type === 'LogicalExpression' ? alternatives(node) : [];
    const subject = tests[0]?.left?.name;
    const uniform = tests.every(
      ({ operator, left, right }) =>
        operator === '===' && left.name === subject && typeof right.value === 'string',
    );
    if (subject === undefined || tests.length < MANY || !uniform) {
      children(node).forEach(visit);
      return;
    }
    const set = `$$set${sets.length}`;
    sets.push(set);
    const members = JSON.stringify(tests.map(({ right }) => right.value));
    become(node, expression(`(${set} ??= new Set(${members})).has(${subject})`));
  }
  visit(unit);
  if (sets.length > 0) unit.body.body.splice(1, 0, ...statements(`var ${sets}`));
}
