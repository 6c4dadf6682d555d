// The bundle is ES5: each for-of calls a helper, then a closure per item. Arrays get by with an index.
import { become, expression, identifier, statements } from './syntax.js';

/** @typedef {import('./syntax.js').Node} Node */

const HELPER = '_createForOfIteratorHelperLoose';

/**
 * Rewrites `for (var it = helper(items), step; !(step = it()).done; ) use(step.value)`, in place.
 * @param {import('./scopes.js').Scopes} scopes
 */
export function indexArrayLoops(scopes) {
  for (const step of scopes.all.flatMap(({ variables }) => variables)) {
    const declarator =
      step.defs.length === 1 && step.name.startsWith('_step') ? step.defs[0].node : null;
    const declaration =
      declarator?.type === 'VariableDeclarator' ? scopes.parent(declarator) : null;
    const loop = declaration && scopes.parent(declaration);
    const iterator = declaration?.declarations[0];
    if (
      !declaration ||
      !loop ||
      loop.init !== declaration ||
      iterator.init?.callee?.name !== HELPER
    )
      continue;

    const reads = step.references
      .filter((use) => use.isRead())
      .map((use) => scopes.parent(use.identifier));
    if (!reads.every((read) => read.property?.name === 'value')) continue;
    for (const read of reads) become(read, identifier(step.name));

    const [items, item, index] = [iterator.id.name, step.name, `${step.name}$$index`];
    iterator.init = iterator.init.arguments[0];
    declaration.declarations.push(
      ...statements(
        `var ${index} = Array.isArray(${items}) ? 0 : (${items} = ${HELPER}(${items}), -1)`,
      )[0].declarations,
    );
    loop.test = expression(`${index} >= 0
      ? ${index} < ${items}.length && (${item} = ${items}[${index}++], true)
      : !(${item} = ${items}()).done && (${item} = ${item}.value, true)`);
  }
}
