// Turns an import or re-export of a media file into constants and plain exports.
import { errorAt } from './media.js';
import { constant, defaultValue, literal, namesOf, namespace } from './values.js';

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {import('@babel/core').types.Statement} Statement */
/** @typedef {import('@babel/core').types.Identifier} Identifier */
/** @typedef {Identifier | import('@babel/core').types.StringLiteral} Name */
/** @typedef {import('@babel/core').types.ImportDeclaration | import('@babel/core').types.ExportNamedDeclaration | import('@babel/core').types.ExportAllDeclaration} Declaration */
/** @typedef {Exclude<Declaration, {type: 'ExportAllDeclaration'}>['specifiers'][number]} Specifier */
/** @typedef {import('./values.js').Types} Types */
/** @typedef {import('./media.js').Media} Media */

/**
 * @typedef {object} Wish one thing that a declaration takes from the file
 * @property {string} name a property, `default`, or {@link NAMESPACE}
 * @property {Node} node where an error points
 * @property {Identifier} [local] for an import
 * @property {Name} [exported] for a re-export
 */

const NAMESPACE = '\0*';

/** The statements that can name another module. */
export const DECLARATIONS = new Set([
  'ImportDeclaration',
  'ExportNamedDeclaration',
  'ExportAllDeclaration',
]);

/** @param {Name} name */
export const textOf = (name) => (name.type === 'Identifier' ? name.name : name.value);

/** @param {Node} node a declaration or specifier @returns {string | undefined} `type` or `typeof` */
export function typeKind(node) {
  const kind = Reflect.get(node, 'importKind') ?? Reflect.get(node, 'exportKind');
  return kind === 'type' || kind === 'typeof' ? kind : undefined;
}

/** @param {Declaration} node @returns {Specifier[]} */
const specifiersOf = (node) => (node.type === 'ExportAllDeclaration' ? [] : node.specifiers);

/** Whether a statement takes more than types from another module. @param {Node} node @returns {node is Declaration} */
export function takesValues(node) {
  if (!DECLARATIONS.has(node.type)) return false;
  const declaration = /** @type {Declaration} */ (node);
  if (!declaration.source || typeKind(node) || Reflect.get(node, 'phase') === 'source')
    return false;
  const specifiers = specifiersOf(declaration);
  return specifiers.length === 0 || !specifiers.every(typeKind);
}

/** @param {Specifier} node @returns {Wish} */
function wishOf(node) {
  switch (node.type) {
    case 'ImportDefaultSpecifier':
      return { node, name: 'default', local: node.local };
    case 'ImportNamespaceSpecifier':
      return { node, name: NAMESPACE, local: node.local };
    case 'ImportSpecifier':
      return { node, name: textOf(node.imported), local: node.local };
    case 'ExportDefaultSpecifier':
      return { node, name: 'default', exported: node.exported };
    case 'ExportNamespaceSpecifier':
      return { node, name: NAMESPACE, exported: node.exported };
    default:
      return { node, name: textOf(node.local), exported: node.exported };
  }
}

/** What is left of `import a, {type T} from`: the types, in a form that their presets remove whole.
 * @param {Types} t @param {Declaration} node @returns {Statement[]} */
function typesOnly(t, node) {
  return specifiersOf(node)
    .filter(typeKind)
    .map((specifier) => {
      const field = node.type === 'ImportDeclaration' ? 'importKind' : 'exportKind';
      const alone = Object.assign(t.cloneNode(specifier, true, true), { [field]: null });
      return Object.assign(t.removeComments(t.cloneNode(node)), {
        [field]: typeKind(specifier),
        specifiers: [t.removeComments(alone)],
      });
    });
}

/**
 * @param {import('./values.js').Site} site
 * @param {Declaration} node
 * @param {Media} media
 * @param {(name: string) => boolean} starMayExport
 * @returns {Statement[]}
 */
export function lower(site, node, media, starMayExport) {
  const { t, path } = site;
  /** @type {Wish[]} */
  const wishes =
    node.type === 'ExportAllDeclaration'
      ? namesOf(media)
          .filter(starMayExport)
          .map((name) => ({ node, name, exported: t.identifier(name) }))
      : specifiersOf(node)
          .filter((specifier) => !typeKind(specifier))
          .map(wishOf);

  const [only] = wishes;
  const statements = typesOnly(t, node);
  if (
    wishes.length === 1 &&
    only.name === 'default' &&
    only.exported &&
    textOf(only.exported) === 'default'
  )
    return [...statements, t.exportDefaultDeclaration(defaultValue(site, media))];

  /** The constant that holds the object, so that all its names are one value. @type {string | undefined} */
  let holder;
  const whole = () => (holder === undefined ? defaultValue(site, media) : t.identifier(holder));

  /** @param {Wish} wish */
  function valueOf({ name, node: at }) {
    if (name === 'default') return whole();
    if (name === NAMESPACE) return namespace(media, whole());
    if (Object.hasOwn(media.properties, name)) return literal(media.properties[name]);
    const known = ['default', ...Object.keys(media.properties)].join(', ');
    const file = JSON.stringify(node.source?.value);
    throw errorAt(path, at, `${file} has no ${JSON.stringify(name)}. Import one of: ${known}.`);
  }

  const exports = [];
  for (const wish of wishes) {
    const { exported } = wish;
    const id = wish.local ?? path.scope.generateUidIdentifier(exported && textOf(exported));
    statements.push(constant(id, valueOf(wish)));
    if (wish.name === 'default') holder ??= id.name;
    if (exported) exports.push(t.exportSpecifier(t.identifier(id.name), exported));
  }
  return exports.length === 0
    ? statements
    : [...statements, t.exportNamedDeclaration(null, exports)];
}
