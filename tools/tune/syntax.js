// Small ESTree builders and walks, shared by the passes that tune the bundle.
import { parse } from 'acorn';

/** @typedef {{type: string} & Record<string, any>} Node */

/** @param {string} source @returns {Node[]} */
export const statements = (source) =>
  /** @type {Node} */ (parse(source, { ecmaVersion: 'latest', allowReturnOutsideFunction: true }))
    .body;

/** @param {string} source @returns {Node} */
export const expression = (source) => statements(`(${source})`)[0].expression;

/** @param {string} name @returns {Node} */
export const identifier = (name) => ({ type: 'Identifier', name });

/** @param {string | number} value @returns {Node} */
export const literal = (value) => ({ type: 'Literal', value });

/** @param {Node[]} body @returns {Node} */
export const block = (body) => ({ type: 'BlockStatement', body });

/** @param {string} operator @param {Node} left @param {Node} right @returns {Node} */
export const binary = (operator, left, right) => ({
  type: operator === '&&' || operator === '||' ? 'LogicalExpression' : 'BinaryExpression',
  operator,
  left,
  right,
});

/** @param {string} name @param {Node} value @returns {Node} */
export const assign = (name, value) => ({
  type: 'ExpressionStatement',
  expression: { type: 'AssignmentExpression', operator: '=', left: identifier(name), right: value },
});

/** @param {Node} test @param {Node[]} then @param {Node[]} [otherwise] @returns {Node} */
export const branch = (test, then, otherwise = []) => ({
  type: 'IfStatement',
  test,
  consequent: block(then),
  alternate: otherwise.length === 0 ? null : block(otherwise),
});

/** @param {Node | null | undefined} statement @returns {Node[]} */
export const bodyOf = (statement) =>
  !statement ? [] : statement.type === 'BlockStatement' ? statement.body : [statement];

/** @param {Node} node */
export const isFunction = (node) => /^(Arrow)?Function(Declaration|Expression)$/.test(node.type);

/** @param {Node} node @returns {Node[]} */
export function children(node) {
  const found = [];
  for (const key in node) {
    const value = node[key];
    if (Array.isArray(value)) {
      for (const item of value) if (item?.type) found.push(item);
    } else if (typeof value?.type === 'string') {
      found.push(value);
    }
  }
  return found;
}

/**
 * Visits every node, children first.
 * @param {Node} node @param {(node: Node) => void} visit
 */
export function walk(node, visit) {
  for (const child of children(node)) walk(child, visit);
  visit(node);
}

/** Makes a node into another, in place. @param {Node} node @param {Node} replacement */
export function become(node, replacement) {
  const copy = { ...replacement };
  for (const key of Object.keys(node)) if (!(key in copy)) node[key] = undefined;
  Object.assign(node, copy);
}
