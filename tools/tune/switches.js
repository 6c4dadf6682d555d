// Writes a switch as a chain of ifs. Its breaks are left for the caller to deal with.
import { binary, branch, identifier } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */

/**
 * Whether control never reaches the end of a statement. False when in doubt.
 * @param {Node | null} node
 * @returns {boolean}
 */
export function alwaysLeaves(node) {
  if (node?.type === 'BlockStatement') return node.body.some(alwaysLeaves);
  if (node?.type === 'IfStatement')
    return alwaysLeaves(node.consequent) && alwaysLeaves(node.alternate);
  return /^(Return|Break|Continue|Throw)Statement$/.test(node?.type ?? '');
}

/**
 * The tests of a chain are reordered and repeated, so they must be distinct constants.
 * @param {Node} node a switch
 */
export function isChainable({ cases }) {
  const tests = /** @type {Node[]} */ (cases).filter(({ test }) => test).map(({ test }) => test);
  return (
    tests.every((test) => test.type === 'Literal' && !test.regex) &&
    new Set(tests.map(({ value }) => value)).size === tests.length
  );
}

/**
 * @param {Node} node a chainable switch
 * @param {string} subject the variable that holds what it switches on
 * @returns {Node[]}
 */
export function chain({ cases }, subject) {
  /** @param {Node[]} some @param {boolean} wanted whether one of them is to match, or none */
  const matching = (some, wanted) =>
    some
      .map(({ test }) => binary(wanted ? '===' : '!==', identifier(subject), test))
      .reduce((left, right) => binary(wanted ? '||' : '&&', left, right));

  /** @param {Node[]} run cases that fall through, each to the next @returns {Node[]} */
  const bodyOfRun = (run) =>
    run.flatMap(({ consequent }, index) => {
      if (index === run.length - 1 || consequent.length === 0) return consequent;
      const entries = run.slice(0, index + 1);
      const entered = entries.every(({ test }) => test)
        ? matching(entries, true)
        : matching(run.slice(index + 1), false);
      return [branch(entered, consequent)];
    });

  /** @type {Node[][]} */
  const runs = [];
  let open = false;
  for (const entry of cases) {
    if (!open) runs.push([]);
    runs[runs.length - 1].push(entry);
    open = !entry.consequent.some(alwaysLeaves);
  }
  const fallback = runs.find((run) => run.some(({ test }) => !test));
  return runs
    .filter((run) => run !== fallback)
    .reduceRight(
      (otherwise, run) => [branch(matching(run, true), bodyOfRun(run), otherwise)],
      fallback ? bodyOfRun(fallback) : [],
    );
}
