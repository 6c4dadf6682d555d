// Fits the opened bundle to GraalJS. No pass changes what Babel does: only when, and how quickly.
import { parse } from 'acorn';
import { generate } from 'astring';
import { deferParts } from './defer.js';
import { exportDirectly, listLate, requireLate } from './imports.js';
import { removeJumps } from './jumps.js';
import { indexArrayLoops } from './loops.js';
import { firstPluginStatement, LARGE } from './parts.js';
import { Scopes } from './scopes.js';
import { takeShortcuts } from './shortcuts.js';
import { lookUpStrings } from './string-sets.js';
import { walk } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */

/** @param {string} script @returns {Node} */
const read = (script) => parse(script, { ecmaVersion: 'latest', ranges: true });

/** @param {Node} node */
const print = (node) => generate(node, { indent: '' });

/**
 * @param {string} script one function expression that holds the bundle's statements
 * @param {number} major
 * @returns {{main: string, parts: string[]}} the function, with a last parameter that is to
 *   evaluate a part by its number; and those parts
 */
export function tune(script, major) {
  const program = read(takeShortcuts(script, major));
  declareSingly(program.body[0].expression.body);
  const first = new Scopes(program);
  exportDirectly(first, firstPluginStatement(first), LARGE);
  requireLate(first);
  indexArrayLoops(first);
  listLate(first);
  declareSingly(first.bundle.body);

  // The new nodes have no places, which the analysis of scopes goes by.
  walk(program, (node) => (node.range ??= [Infinity, Infinity]));
  const scopes = new Scopes(program);
  const parts = deferParts(scopes);
  const [main, ...others] = [scopes.bundle, ...parts].map((unit) => {
    removeJumps(unit);
    lookUpStrings(unit);
    return `(${print(unit)})`;
  });
  return { main, parts: others };
}

/** Gives each variable a statement of its own, so that each can move by itself. @param {Node} block */
function declareSingly(block) {
  block.body = block.body.flatMap((/** @type {Node} */ statement) =>
    statement.type === 'VariableDeclaration'
      ? statement.declarations.map((/** @type {Node} */ one) => ({
          ...statement,
          start: one.start ?? statement.start,
          end: one.end ?? statement.start,
          declarations: [one],
        }))
      : [statement],
  );
}
