// What the code around a `require()` or an `import()` does with it.
import { WRAPPER, keyOf } from './requests.js';

/** @typedef {import('@babel/core').NodePath} Path */

/**
 * @typedef {object} Surroundings
 * @property {(string | undefined)[]} names those that are read from the call's value
 * @property {boolean} caught whether the code is ready for the call to fail
 */

/** The outermost of the casts and brackets around an expression. @param {Path} path @returns {Path} */
const wrapped = (path) =>
  path.parentPath && WRAPPER.test(path.parent.type) ? wrapped(path.parentPath) : path;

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

/** Whether `.catch()`, or `.then()` with two functions, is called on it. @param {Path} promise */
function handlesRejection({ key, parent, parentPath }) {
  const call = parentPath?.parent;
  if (key !== 'object' || parent.type !== 'MemberExpression' || call?.type !== 'CallExpression')
    return false;
  const method = call.callee === parent && keyOf(parent.property, parent.computed);
  return method === 'catch' || (method === 'then' && call.arguments.length > 1);
}

/** @param {Path} call @param {boolean} promised whether it rejects instead of throwing */
function isCaught(call, promised) {
  let throws = !promised;
  for (let path = call; path.parentPath && !path.isFunction(); path = path.parentPath) {
    if (path.isAwaitExpression()) throws = true;
    if (throws ? path.key === 'block' : handlesRejection(path)) return true;
  }
  return false;
}

/** @param {Path} call @param {import('./requests.js').Syntax} syntax @returns {Surroundings} */
export const surroundingsOf = (call, syntax) => ({
  names: syntax === 'require' ? namesRead(call, true) : [],
  caught: syntax !== 'new-url' && isCaught(call, syntax === 'import'),
});
