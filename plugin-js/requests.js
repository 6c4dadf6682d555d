// What a piece of source code asks of a media file.
import { takesValues, textOf } from './declarations.js';
import { isGlobal } from './globals.js';

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {'import' | 'require' | 'new-url'} Syntax */
/** @typedef {'media' | 'url' | 'data-uri' | 'text' | 'bytes'} Form */

/**
 * @typedef {object} Request
 * @property {Node} node the specifier's expression
 * @property {string[]} parts its fixed texts: one, or several with computed text between them
 * @property {string} query cut off the last part, where it chose the form
 * @property {Syntax} syntax
 * @property {Form} form
 */

/** @type {Record<string, Form>} */
const QUERY_FORMS = { '?url': 'url', '?raw': 'text', '?inline': 'data-uri' };
const URL = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;

/** Casts and brackets, which leave a value as it is. */
export const WRAPPER =
  /^(?:TS(?:As|Satisfies|NonNull)|TypeCast|Parenthesized)Expression$|^TSTypeAssertion$/;

/** @param {string[][]} pieces the parts of expressions that are joined */
const joined = (pieces) =>
  pieces.reduce((left, [first, ...rest]) => [...left.slice(0, -1), left.at(-1) + first, ...rest]);

/** The fixed texts of an expression, with a gap for each value that only running it gives.
 * @param {Node} node @returns {string[]} */
function partsOf(node) {
  if (node.type === 'StringLiteral') return [node.value];
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked ?? '');
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return joined([partsOf(node.left), partsOf(node.right)]);
  // What Babel makes of a template for old browsers.
  if (
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    keyOf(node.callee.property, node.callee.computed) === 'concat'
  )
    return joined([node.callee.object, ...node.arguments].map(partsOf));
  return WRAPPER.test(node.type) ? partsOf(Reflect.get(node, 'expression')) : ['', ''];
}

/** @param {Node | undefined} node */
function constantText(node) {
  const parts = node ? partsOf(node) : [];
  return parts.length === 1 ? parts[0] : undefined;
}

/** A property's name. @param {Node} key @param {boolean} computed @returns {string | undefined} */
export const keyOf = (key, computed) =>
  !computed && key.type === 'Identifier' ? key.name : constantText(key);

/** @param {Node | null | undefined} object @param {string} name @returns {Node | undefined} */
function fieldOf(object, name) {
  if (object?.type !== 'ObjectExpression') return undefined;
  for (const field of object.properties)
    if (field.type === 'ObjectProperty' && keyOf(field.key, field.computed) === name)
      return field.value;
  return undefined;
}

/** @param {Node | undefined} node */
const isImportMetaUrl = (node) =>
  node?.type === 'MemberExpression' &&
  node.object.type === 'MetaProperty' &&
  node.object.meta.name === 'import' &&
  keyOf(node.property, node.computed) === 'url';

/** The global class, or the same from Node's module. @param {Path} path */
function meansUrlClass(path) {
  const from = path.scope.getBinding('URL')?.path.parent;
  return from?.type === 'ImportDeclaration'
    ? /^(node:)?url$/.test(from.source.value)
    : isGlobal(path, 'URL');
}

/** @typedef {{node: Node, syntax: Syntax, type?: string}} Reference `type` is the import attribute */

/** @param {Node} node @param {Node | null | undefined} options @returns {Reference} */
const dynamicImport = (node, options) => ({
  node,
  syntax: 'import',
  type: constantText(fieldOf(fieldOf(options, 'with') ?? fieldOf(options, 'assert'), 'type')),
});

/** @param {Path} path @param {Node} node @returns {Reference | undefined} */
function referenceIn(path, node) {
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    const { callee, arguments: given } = node;
    if (callee.type === 'Import') return dynamicImport(given[0], given[1]);
    if (callee.type !== 'Identifier') return undefined;
    if (node.type === 'NewExpression')
      return callee.name === 'URL' && isImportMetaUrl(given[1]) && meansUrlClass(path)
        ? { node: given[0], syntax: 'new-url' }
        : undefined;
    return callee.name === 'require' && given.length === 1 && isGlobal(path, 'require')
      ? { node: given[0], syntax: 'require' }
      : undefined;
  }
  if (node.type === 'ImportExpression')
    return node.phase === 'source' ? undefined : dynamicImport(node.source, node.options);
  if (path.parent.type !== 'Program' || !takesValues(node) || !node.source) return undefined;
  const attributes = node.attributes?.length ? node.attributes : node.assertions;
  const type = attributes?.find(({ key }) => textOf(key) === 'type')?.value.value;
  return { node: node.source, syntax: 'import', type };
}

/**
 * What a declaration, a call or a `new URL()` asks for, if that looks like media.
 * @param {import('./media.js').Settings} settings @param {Path} path
 * @param {Node} node the one at the path, or one that was there
 * @returns {Request | undefined}
 */
export function requestOf(settings, path, node = path.node) {
  const reference = referenceIn(path, node);
  if (reference === undefined) return undefined;
  const { syntax, type } = reference;
  const parts = partsOf(reference.node);
  const last = parts.length - 1;
  const ending = settings.ending.exec(parts[last]);
  if (ending === null || URL.test(parts[0])) return undefined;
  if (last > 0 && (!parts[0].includes('/') || parts.some((part) => part.includes('!'))))
    return undefined;
  // There, a leading slash is the top of the site and not of the disk.
  if (syntax === 'new-url' && (!settings.newUrl || parts[0].startsWith('/'))) return undefined;

  const query = ending[1] ?? '';
  if (query !== '') {
    if (!Object.hasOwn(QUERY_FORMS, query) || (syntax === 'new-url' && query === '?raw'))
      return undefined;
    parts[last] = parts[last].slice(0, -query.length);
  }
  const form = type === 'text' || type === 'bytes' ? type : (QUERY_FORMS[query] ?? 'media');
  return { node: reference.node, parts, query, syntax, form };
}

/** A request's specifier for messages, with a `*` for each computed part. @param {Request} request */
export const written = ({ parts, query }) => parts.join('*') + query;
