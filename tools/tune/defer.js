// Moves parts of the bundle into scripts of their own, which are parsed and run on first use.
//
// A part becomes a function from the main script's variables that it uses to its own that others
// use. A name of another part is read as `(name ??= $$part(number)[index])`.
import { findParts } from './parts.js';
import { expression, statements } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */

/**
 * Takes the parts out of the bundle, in place. Its function gets a last parameter, which is to give
 * the value of a part's script by its number.
 * @param {import('./scopes.js').Scopes} scopes
 * @returns {Node[]} the parts' functions
 */
export function deferParts(scopes) {
  const newScript = (/** @type {Node[]} */ body, /** @type {number} */ number) => ({
    body,
    number,
    /** The main script's variables that it takes. @type {Set<string>} */
    takes: new Set(),
    /** Other parts' variables that it reads. @type {Set<string>} */
    borrows: new Set(),
    /** @type {string[]} */
    gives: [],
  });
  const parts = findParts(scopes).map(newScript);
  const partOf = new Map(parts.flatMap((part) => part.body.map((statement) => [statement, part])));
  const main = newScript(
    scopes.bundle.body.body.filter((/** @type {Node} */ statement) => !partOf.has(statement)),
    -1,
  );
  /** @param {object} node */
  const scriptOf = (node) => partOf.get(scopes.statementOf(node)) ?? main;

  for (const { name, defs, references } of scopes.top.variables.filter(
    ({ defs }) => defs.length > 0,
  )) {
    const home = defs[0].type === 'Parameter' ? main : scriptOf(defs[0].node);
    for (const { identifier } of references) {
      const user = scriptOf(identifier);
      if (user === home) continue;
      if (home === main) {
        user.takes.add(name);
        continue;
      }
      if (!home.gives.includes(name)) home.gives.push(name);
      user.borrows.add(name);
      scopes.replace(
        identifier,
        expression(`${name} ??= $$part(${home.number})[${home.gives.indexOf(name)}]`),
      );
    }
  }

  /** @param {Set<string>} names */
  const declare = (names) => (names.size === 0 ? [] : statements(`var ${[...names]}`));
  const [strict, ...rest] = main.body;
  scopes.bundle.params.push(expression('$$script'));
  scopes.bundle.body.body = [
    strict,
    ...declare(main.borrows),
    ...loader(parts.map(({ takes }) => takes)),
    ...rest,
  ];
  return parts.map(({ body, takes, borrows, gives }) => {
    const part = expression(`function (${['$$part', ...takes]}) { 'use strict'; }`);
    part.body.body.push(...declare(borrows), ...body, ...statements(`return [${gives}]`));
    return part;
  });
}

/** @param {Set<string>[]} takes for each part */
function loader(takes) {
  return statements(`
    var $$loaded = [];
    var $$takes = [${takes.map((names) => `() => [${[...names]}]`)}];
    function $$part(number) {
      if ($$loaded[number] === undefined) {
        var taken = $$takes[number]();
        if (taken.includes(undefined)) throw new Error('Part ' + number + ' of Babel is needed too early');
        $$loaded[number] = $$script(number)($$part, ...taken);
      }
      return $$loaded[number];
    }`);
}
