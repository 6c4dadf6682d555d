// Which names an `export * from` a media file gives, by the rules of ES modules.
import { textOf, typeKind } from './declarations.js';
import { namesOf } from './values.js';

/** @typedef {import('./values.js').Types} Types */
/** @typedef {import('./media.js').Media} Media */

/** The names that a module exports by spelling them out. @param {Types} t @param {import('@babel/core').types.Statement[]} body */
function explicitNames(t, body) {
  return body.flatMap((node) => {
    if (node.type !== 'ExportNamedDeclaration' || typeKind(node)) return [];
    const { declaration, specifiers } = node;
    if (!declaration)
      return specifiers.filter((one) => !typeKind(one)).map(({ exported }) => textOf(exported));
    const id = Reflect.get(declaration, 'id');
    return id ? [id.name] : Object.keys(t.getBindingIdentifiers(declaration));
  });
}

/**
 * An explicit export wins over a star, and a name that two files offer is exported by neither.
 * @param {Types} t
 * @param {import('@babel/core').types.Statement[]} body
 * @param {Media[]} starred
 * @param {(message: string) => void} warn
 * @returns {(name: string) => boolean} true once for each name that is to be exported
 */
export function starExports(t, body, starred, warn) {
  if (starred.length === 0) return () => false;
  const taken = new Set(explicitNames(t, body));
  const files = new Map(starred.map((media) => [media.properties.pathname, media]));
  const offered = [...files.values()].flatMap(namesOf).filter((name) => !taken.has(name));
  const ambiguous = new Set(offered.filter((name, index) => offered.indexOf(name) !== index));
  if (ambiguous.size > 0)
    warn(
      `several "export *" offer ${[...ambiguous].join(', ')}, so none exports them. Use "export * as name".`,
    );
  const free = new Set(offered.filter((name) => !ambiguous.has(name)));
  return (name) => free.delete(name);
}
