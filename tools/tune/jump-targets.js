// Finds where each return, break and continue of one function goes.
import { isChainable } from './switches.js';
import { children, isFunction } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */

/**
 * A statement that jumps can go to.
 * @typedef {object} Target
 * @property {Node} node
 * @property {string[]} labels
 * @property {number} breakId
 * @property {number} continueId
 * @property {boolean} rigid whether only a real jump can leave it early
 */

export const RETURN_ID = 1;

/** @param {Node} node */
export const isLoop = (node) => /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);

/** @param {Node} node */
export const innerStatements = (node) =>
  isFunction(node)
    ? []
    : children(node).filter(({ type }) =>
        /Statement$|Declaration$|^SwitchCase$|^CatchClause$/.test(type),
      );

export class JumpTargets {
  /** The jumps that can do without an exception, and the id of where each goes. @type {Map<Node, number>} */
  avoidable = new Map();
  /** @type {Map<Node, Target>} */
  targets = new Map();
  /** False where moving statements into a block could change what the function does. */
  movable = true;
  hasFinalizer = false;
  /** @type {Map<Node, number[]>} */
  #escapes = new Map();

  /** @param {Node[]} body a function's statements, less its function declarations */
  constructor(body) {
    for (const statement of body) this.#visit(statement, [], [], false);
  }

  /**
   * The ids of the avoidable jumps that leave a statement.
   * @param {Node} node
   * @returns {number[]}
   */
  escapes(node) {
    let ids = this.#escapes.get(node);
    if (!ids) {
      const own = this.avoidable.get(node);
      const target = this.targets.get(node);
      ids = own
        ? [own]
        : [...new Set(innerStatements(node).flatMap((inner) => this.escapes(inner)))];
      ids = ids.filter((id) => id !== target?.breakId && id !== target?.continueId);
      this.#escapes.set(node, ids);
    }
    return ids;
  }

  /** @param {Node} node @param {Target[]} around innermost first @param {string[]} labels @param {boolean} inFinalizer */
  #visit(node, around, labels, inFinalizer) {
    const lexical = node.type.endsWith('Declaration') && node.kind !== 'var';
    const jump = /^(Return|Break|Continue)Statement$/.test(node.type);
    if (lexical || (jump && inFinalizer)) this.movable = false;
    if (node.finalizer) this.hasFinalizer = true;
    if (jump) return this.#resolve(node, around);
    if (node.type === 'LabeledStatement' && isLoop(node.body)) {
      this.#visit(node.body, around, [node.label.name], inFinalizer);
      return;
    }
    if (isLoop(node) || node.type === 'SwitchStatement' || node.type === 'LabeledStatement') {
      const breakId = RETURN_ID + 1 + 2 * this.targets.size;
      const rigid =
        /^For(In|Of)/.test(node.type) || (node.type === 'SwitchStatement' && !isChainable(node));
      const target = {
        node,
        labels: node.label ? [node.label.name] : labels,
        breakId,
        continueId: breakId + 1,
        rigid,
      };
      // A label on a label may name a loop, which must stay right behind both.
      if (node.label && node.body.label) this.movable = false;
      this.targets.set(node, target);
      around = [target, ...around];
    }
    for (const inner of innerStatements(node))
      this.#visit(inner, around, [], inFinalizer || inner === node.finalizer);
  }

  /** @param {Node} jump @param {Target[]} around */
  #resolve(jump, around) {
    if (jump.type === 'ReturnStatement') {
      if (!around.some(({ rigid }) => rigid)) this.avoidable.set(jump, RETURN_ID);
      return;
    }
    const breaks = jump.type === 'BreakStatement';
    const index = around.findIndex(({ node, labels }) =>
      jump.label
        ? labels.includes(jump.label.name)
        : isLoop(node) || (breaks && node.type === 'SwitchStatement'),
    );
    const left = around.slice(0, breaks ? index + 1 : index);
    if (!left.some(({ rigid }) => rigid)) {
      this.avoidable.set(jump, breaks ? around[index].breakId : around[index].continueId);
    }
  }
}
