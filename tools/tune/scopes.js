// Which names in the bundle refer to which variables.
import { analyze } from 'eslint-scope';
import { children } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */
/** @typedef {import('eslint').Scope.Variable} Variable */

export class Scopes {
  /** @type {Map<object, Node>} */
  #parents = new Map();

  /** @param {Node} program one function expression, as parsed, with ranges */
  constructor(program) {
    /** @type {Node} */
    this.bundle = program.body[0].expression;
    /** @type {import('eslint').Scope.Scope[]} */
    this.all = /** @type {any} */ (
      analyze(/** @type {any} */ (program), { ecmaVersion: 2024 })
    ).scopes;
    /** The scope of the bundle's top-level statements. */
    this.top = /** @type {import('eslint').Scope.Scope} */ (
      this.all.find(({ block }) => block === this.bundle)
    );
    const pending = [program];
    for (let node = pending.pop(); node; node = pending.pop()) {
      for (const child of children(node)) {
        this.#parents.set(child, node);
        pending.push(child);
      }
    }
  }

  /** @param {object} node */
  parent(node) {
    return /** @type {Node} */ (this.#parents.get(node));
  }

  /** The top-level statement that holds a node. @param {object} node @returns {Node} */
  statementOf(node) {
    const parent = this.parent(node);
    return parent === this.bundle.body ? /** @type {Node} */ (node) : this.statementOf(parent);
  }

  /**
   * Puts an expression in the place of a name that is read.
   * @param {object} name @param {Node} replacement
   */
  replace(name, replacement) {
    const parent = this.parent(name);
    if (parent.type === 'Property' && parent.shorthand) {
      Object.assign(parent, { shorthand: false, value: replacement });
      return;
    }
    for (const [key, value] of Object.entries(parent)) {
      if (value === name) parent[key] = replacement;
      else if (Array.isArray(value) && value.includes(name))
        value[value.indexOf(name)] = replacement;
    }
  }
}
