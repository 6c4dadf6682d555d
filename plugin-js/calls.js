// Replaces `require('./a.png')` and `import('./a.png')`.
import { takeInnerComments } from './comments.js';
import { namespace, object } from './values.js';

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {import('@babel/core').NodePath} Path */
/** @typedef {import('./values.js').Types} Types */
/** @typedef {import('./media.js').Media} Media */

/** @param {Node | undefined} node @returns {string | undefined} */
function constantText(node) {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0].value.cooked;
  return node?.type === 'ParenthesizedExpression' ? constantText(node.expression) : undefined;
}

/** A `declare const require` only describes the global. @param {Path} path @param {string} name */
function isGlobal(path, name) {
  const bound = path.scope.getBinding(name)?.path;
  return !bound || bound.type.includes('Declare') || Reflect.get(bound.parent, 'declare') === true;
}

/**
 * What a call asks for, if it is the global `require` or an `import()`, and given a constant.
 * @param {Path} path @returns {import('./media.js').Request | undefined}
 */
export function requestOf(path) {
  const call = path.node;
  let node;
  if (call.type === 'ImportExpression') node = call.phase === 'source' ? undefined : call.source;
  else if (call.type !== 'CallExpression') return undefined;
  else if (call.callee.type === 'Import') [node] = call.arguments;
  const required =
    call.type === 'CallExpression' &&
    call.callee.type === 'Identifier' &&
    call.callee.name === 'require' &&
    call.arguments.length === 1 &&
    isGlobal(path, 'require');
  if (required) [node] = call.arguments;
  const specifier = constantText(node);
  if (node === undefined || specifier === undefined) return undefined;
  return { node, specifier, condition: required ? 'require' : 'import' };
}

/** @param {Node} key @param {boolean} computed */
const keyOf = (key, computed) =>
  !computed && key.type === 'Identifier' ? key.name : constantText(key);

/** The outermost of the casts and brackets around an expression. @param {Path} path @returns {Path} */
const wrapped = (path) =>
  path.parentPath && /^(TS\w+|TypeCast|Parenthesized)(Expression|Assertion)$/.test(path.parent.type)
    ? wrapped(path.parentPath)
    : path;

/**
 * The names that are read from an expression, there or through the variable that it starts.
 * @param {Path} expression @param {boolean} followVariable @returns {(string | undefined)[]}
 */
function namesRead(expression, followVariable) {
  const { parent, key, scope } = wrapped(expression);
  if (key === 'object' && 'computed' in parent && 'property' in parent)
    return [keyOf(parent.property, parent.computed)];
  let target;
  if (parent.type === 'VariableDeclarator') target = parent.id;
  if (parent.type === 'AssignmentExpression') target = parent.left;
  if (target?.type === 'ObjectPattern')
    return target.properties.map((one) =>
      'key' in one ? keyOf(one.key, one.computed) : undefined,
    );
  if (target?.type !== 'Identifier' || !followVariable) return [];
  return (scope.getBinding(target.name)?.referencePaths ?? []).flatMap((use) =>
    namesRead(use, false),
  );
}

/**
 * @param {Types} t @param {Path} path @param {import('./media.js').Request} request @param {Media} media
 */
export function replaceCall(t, path, request, media) {
  let replaced = path;
  let value = object(media);
  if (request.condition === 'import') {
    const promise = isGlobal(path, 'Promise')
      ? t.identifier('Promise')
      : t.memberExpression(t.identifier('globalThis'), t.identifier('Promise'));
    value = t.callExpression(t.memberExpression(promise, t.identifier('resolve')), [
      namespace(media, value),
    ]);
  } else {
    const names = namesRead(path, true);
    const { parentPath } = path;
    if (names[0] === 'default' && parentPath?.isMemberExpression() && isOnlyRead(t, parentPath))
      replaced = parentPath;
    else if (names.some((name) => name === 'default' || media.hidden.includes(String(name))))
      value = namespace(media, value);
  }
  const comments = takeInnerComments(t, replaced.node);
  replaced.replaceWith(value);
  if (comments.length > 0) replaced.addComments('leading', comments);
}

/** @param {Types} t @param {Path} path */
const isOnlyRead = (t, path) =>
  t.isReferenced(path.node, path.parent, path.parentPath?.parent) &&
  !t.isUpdateExpression(path.parent);
