// Syntax trees and plugin metadata as JSON.

/**
 * A bigint becomes its digits, a set a list, and a map a list of pairs. A cycle is cut with null.
 * @param {unknown} value
 */
export function toJson(value) {
  /** @type {unknown[]} */
  const parents = [];
  return JSON.stringify(value, function (_key, child) {
    if (typeof child === 'bigint') return String(child);
    if (child === null || typeof child !== 'object') return child;
    parents.length = parents.lastIndexOf(this) + 1;
    if (parents.includes(child)) return null;
    const plain = child instanceof Set || child instanceof Map ? [...child] : child;
    parents.push(child, plain);
    return plain;
  });
}

/**
 * JSON has a copy of a comment for each node beside it, where Babel has one object that it prints
 * once. The copies are made one again.
 * @param {string} json
 */
export function astFromJson(json) {
  /** @type {Map<string, unknown>} */
  const comments = new Map();
  try {
    return JSON.parse(json, (_key, node) => {
      if (!/^Comment(Line|Block)$/.test(node?.type) || typeof node.start !== 'number') return node;
      const identity = `${node.start} ${node.value}`;
      if (!comments.has(identity)) comments.set(identity, node);
      return comments.get(identity);
    });
  } catch (error) {
    throw error instanceof SyntaxError
      ? new Error(`The AST is not valid JSON: ${error.message}`)
      : error;
  }
}
