// Rewrites functions so that they run to their end, without an early return, break or continue.
//
// GraalJS's interpreter does each such jump by throwing a Java exception, and unwinding those took
// most of Babel's time. What follows a jump is moved into an else branch where that is possible.
// Elsewhere the jump sets a flag, which the following statements and the loops around it test.
import { innerStatements, isLoop, JumpTargets, RETURN_ID } from './jump-targets.js';
import { alwaysLeaves, chain } from './switches.js';
import {
  assign,
  binary,
  block,
  bodyOf,
  branch,
  identifier,
  isFunction,
  literal,
  statements,
  walk,
} from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */

const FLAG = '$$jump';
const RESULT = '$$result';

/** @param {number} id */
const flagIs = (id) => binary('===', identifier(FLAG), literal(id));

/** Rewrites every function in a tree, in place. @param {Node} tree */
export function removeJumps(tree) {
  walk(tree, (node) => {
    if (isFunction(node) && node.body.type === 'BlockStatement') rewriteFunction(node.body);
  });
}

/** @param {Node} body */
function rewriteFunction(body) {
  /** @param {Node} statement */
  const staysOnTop = (statement) =>
    statement.directive !== undefined || statement.type === 'FunctionDeclaration';
  /** @type {Node[]} */
  const rest = body.body.filter((/** @type {Node} */ statement) => !staysOnTop(statement));
  const jumps = new JumpTargets(rest);
  const onlyFinalReturn = jumps.avoidable.size === 1 && jumps.avoidable.has(rest[rest.length - 1]);
  if (!jumps.movable || jumps.avoidable.size === 0 || onlyFinalReturn) return;

  const rewriter = new Rewriter(jumps);
  const rewritten = rewriter.list(rest, [RETURN_ID]);
  const variables = [RESULT, ...rewriter.subjects, ...(rewriter.usesFlag ? [`${FLAG} = 0`] : [])];
  body.body = [
    ...body.body.filter(staysOnTop),
    ...statements(`var ${variables.join()}`),
    ...rewritten,
    ...statements(`return ${RESULT}`),
  ];
}

/**
 * Throughout, `free` holds the ids of the jumps that go where control would go anyway at the end of
 * the statements at hand. Those need no flag.
 */
class Rewriter {
  /** @type {string[]} */
  subjects = [];
  usesFlag = false;
  /** @type {Set<number>} */
  #flagged = new Set();

  /** @param {JumpTargets} jumps */
  constructor(jumps) {
    this.jumps = jumps;
  }

  /** @param {Node[]} list @param {number[]} free @returns {Node[]} */
  list(list, free) {
    const done = [];
    for (const [index, node] of list.entries()) {
      if (index === list.length - 1) return [...done, ...this.#statement(node, free)];
      if (this.jumps.escapes(node).length > 0)
        return [...done, ...this.#followed(node, list.slice(index + 1), free)];
      done.push(...this.#statement(node, []));
    }
    return done;
  }

  /** @param {Node} node a statement that may jump @param {Node[]} rest what follows it @param {number[]} free */
  #followed(node, rest, free) {
    if (node.type === 'BlockStatement') return this.list([...node.body, ...rest], free);
    if (
      node.type === 'IfStatement' &&
      (alwaysLeaves(node.consequent) || alwaysLeaves(node.alternate))
    ) {
      const [then, otherwise] = [[...bodyOf(node.consequent)], [...bodyOf(node.alternate)]];
      (alwaysLeaves(node.consequent) ? otherwise : then).push(...rest);
      return [branch(node.test, this.list(then, free), this.list(otherwise, free))];
    }
    return [...this.#statement(node, []), branch(flagIs(0), this.list(rest, free))];
  }

  /** @param {Node} node @param {number[]} free @returns {Node[]} */
  #statement(node, free) {
    const id = this.jumps.avoidable.get(node);
    if (id) return this.#jump(node, id, free);
    if (isLoop(node)) return this.#loop(node);
    switch (node.type) {
      case 'BlockStatement':
        return this.list(node.body, free);
      case 'IfStatement':
        return [
          branch(
            node.test,
            this.list(bodyOf(node.consequent), free),
            this.list(bodyOf(node.alternate), free),
          ),
        ];
      case 'SwitchStatement':
        return this.#switch(node, free);
      case 'LabeledStatement':
        return this.#labelled(node, free);
      case 'TryStatement':
        return [this.#try(node, free)];
      default:
        if (innerStatements(node).length > 0) throw new Error(`Cannot rewrite a ${node.type}`);
        return [node];
    }
  }

  /** @param {Node} node @param {number} id @param {number[]} free */
  #jump({ argument }, id, free) {
    const done = [];
    if (argument) {
      // Assigned directly, a function without a name would take the variable's.
      const nameless =
        (isFunction(argument) || argument.type === 'ClassExpression') && !argument.id;
      done.push(
        assign(
          RESULT,
          nameless ? { type: 'SequenceExpression', expressions: [literal(0), argument] } : argument,
        ),
      );
    }
    if (!free.includes(id)) {
      this.usesFlag = true;
      this.#flagged.add(id);
      done.push(assign(FLAG, literal(id)));
    }
    return done;
  }

  /** Where a jump arrives, its flag is cleared. @param {number} id */
  #arrive(id) {
    return this.#flagged.has(id) ? [branch(flagIs(id), [assign(FLAG, literal(0))])] : [];
  }

  /** @param {Node} node */
  #target(node) {
    return /** @type {import('./jump-targets.js').Target} */ (this.jumps.targets.get(node));
  }

  /** @param {Node} node */
  #loop(node) {
    const { breakId, continueId } = this.#target(node);
    const body = this.list(bodyOf(node.body), [continueId]);
    /** @type {Node} */
    const loop = { ...node, body: block([...body, ...this.#arrive(continueId)]) };
    if (this.jumps.escapes(node.body).some((id) => id !== continueId)) {
      loop.test = node.test ? binary('&&', flagIs(0), node.test) : flagIs(0);
      loop.update &&= binary('&&', flagIs(0), node.update);
    }
    return [loop, ...this.#arrive(breakId)];
  }

  /** @param {Node} node @param {number[]} free */
  #switch(node, free) {
    const { breakId, rigid } = this.#target(node);
    if (rigid) {
      const cases = node.cases.map((/** @type {Node} */ entry) => ({
        ...entry,
        consequent: this.list(entry.consequent, []),
      }));
      return [{ ...node, cases }];
    }
    const subject = `$$subject${this.subjects.length}`;
    this.subjects.push(subject);
    const body = this.list(chain(node, subject), [...free, breakId]);
    return [assign(subject, node.discriminant), ...body, ...this.#arrive(breakId)];
  }

  /** The label stays, for any real jump that names it. @param {Node} node @param {number[]} free */
  #labelled(node, free) {
    if (isLoop(node.body)) {
      const [loop, ...after] = this.#loop(node.body);
      return [{ ...node, body: loop }, ...after];
    }
    const { breakId } = this.#target(node);
    const body = block(this.list(bodyOf(node.body), [...free, breakId]));
    return [{ ...node, body }, ...this.#arrive(breakId)];
  }

  /** @param {Node} node @param {number[]} free */
  #try(node, free) {
    /** @type {Node} */
    const done = { ...node, block: block(this.list(node.block.body, free)) };
    if (node.handler) {
      const body = this.list(node.handler.body.body, free);
      if (this.jumps.hasFinalizer && this.#holdsJump(node.block)) {
        // A finalizer that throws cancels the jump that was passing through it.
        this.usesFlag = true;
        body.unshift(assign(FLAG, literal(0)), ...statements(`${RESULT} = void 0`));
      }
      done.handler = { ...node.handler, body: block(body) };
    }
    return done;
  }

  /** @param {Node} node @returns {boolean} */
  #holdsJump(node) {
    return (
      this.jumps.avoidable.has(node) ||
      innerStatements(node).some((inner) => this.#holdsJump(inner))
    );
  }
}
