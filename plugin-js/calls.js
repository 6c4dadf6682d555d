// Replaces `require('./a.png')`, `import('./a.png')` and the path in `new URL('./a.png', …)`.
import { takeInnerComments } from './comments.js';
import { global } from './globals.js';
import { defaultValue, literal, namespace } from './values.js';

/** @typedef {import('@babel/core').types.Expression} Expression */
/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {import('./values.js').Site} Site */
/** @typedef {import('./media.js').Media} Media */
/** @typedef {import('./conversion.js').Use} Use */

/** What a call gives for a file, or what its promise does. @param {Site} site @param {Use} use @param {Media} media */
function valueOf(site, { syntax, names }, media) {
  if (syntax === 'new-url') return literal(media.content ?? media.properties.src);
  const value = defaultValue(site, media);
  const needsNamespace =
    syntax === 'import' ||
    names.some((name) => name === 'default' || media.hidden.includes(String(name)));
  return needsNamespace ? namespace(media, value) : value;
}

/** @param {Site} site @param {Expression} value */
function resolved(site, value) {
  const { t } = site;
  const resolve = t.memberExpression(global(site, 'Promise'), t.identifier('resolve'));
  return t.callExpression(resolve, [value]);
}

/** @param {Site} site @param {Path} path */
const isOnlyRead = ({ t }, path) =>
  t.isReferenced(path.node, path.parent, path.parentPath?.parent) &&
  !t.isUpdateExpression(path.parent);

/** @param {Site} site @param {Path} path @param {Expression} value */
function replaceKeepingComments({ t }, path, value) {
  const comments = takeInnerComments(t, path.node);
  path.replaceWith(value);
  if (comments.length > 0) path.addComments('leading', comments);
}

/** @param {Path} call */
const firstArgument = (call) => /** @type {Path} */ (call.get('arguments.0'));

/** @param {Site} site @param {Use} use @param {Media} media */
export function replaceCall(site, use, media) {
  const { path, syntax, names } = use;
  const { parentPath } = path;
  if (syntax === 'new-url')
    replaceKeepingComments(site, firstArgument(path), valueOf(site, use, media));
  else if (syntax === 'import')
    replaceKeepingComments(site, path, resolved(site, valueOf(site, use, media)));
  else if (
    names[0] === 'default' &&
    parentPath?.isMemberExpression() &&
    isOnlyRead(site, parentPath)
  )
    replaceKeepingComments(site, parentPath, defaultValue(site, media));
  else replaceKeepingComments(site, path, valueOf(site, use, media));
}

/**
 * Makes a call with a computed specifier choose among the files that it can name.
 * @param {Site} site @param {Use} use @param {Map<string, Media>} files by specifier
 */
export function replaceComputedCall(site, use, files) {
  const { t, template } = site;
  const { path, syntax } = use;
  const cases = [...files].map(([specifier, media]) =>
    t.switchCase(literal(specifier), [t.returnStatement(valueOf(site, use, media))]),
  );
  const code = syntax === 'require' ? 'MODULE_NOT_FOUND' : 'ERR_MODULE_NOT_FOUND';
  const choose = template.expression.ast`function (specifier) {
    ${t.switchStatement(t.identifier('specifier'), cases)}
    var error = new ${global(site, 'Error')}("Cannot find module '" + specifier + "'");
    error.code = ${literal(code)};
    throw error;
  }`;
  const specifier = /** @type {Expression} */ (use.node);
  if (syntax === 'import') {
    const then = t.memberExpression(resolved(site, specifier), t.identifier('then'));
    path.replaceWith(t.callExpression(then, [choose]));
  } else {
    const replaced = syntax === 'new-url' ? firstArgument(path) : path;
    replaced.replaceWith(t.callExpression(choose, [specifier]));
  }
}
