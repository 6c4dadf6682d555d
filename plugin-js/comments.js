// Keeps the comments of the nodes that the plugin replaces.

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {import('./values.js').Types} Types */

/**
 * Takes the comments off all that lies inside a node.
 * @param {Types} t @param {Node} node
 */
export function takeInnerComments(t, node) {
  const found = new Set(node.innerComments);
  node.innerComments = null;
  t.traverseFast(node, (part) => {
    if (part === node) return;
    for (const list of [part.leadingComments, part.innerComments, part.trailingComments])
      list?.forEach((comment) => found.add(comment));
    part.leadingComments = part.innerComments = part.trailingComments = null;
  });
  return [...found];
}

/**
 * Gives a statement's comments to those that take its place.
 * @param {Types} t @param {Node} old @param {Node[]} heirs
 * @returns {import('@babel/core').types.Comment[]} those that found no heir
 */
export function handOver(t, old, heirs) {
  const leading = [...(old.leadingComments ?? []), ...takeInnerComments(t, old)];
  const trailing = old.trailingComments ?? [];
  if (heirs.length === 0) return [...leading, ...trailing];
  if (leading.length > 0) heirs[0].leadingComments = leading;
  if (trailing.length > 0) heirs[heirs.length - 1].trailingComments = trailing;
  return [];
}
