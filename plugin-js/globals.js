// JavaScript's globals, in a file that may have a variable of the same name.

/** @typedef {import('@babel/core').NodePath} Path */

/** A `declare const require` only describes the global. @param {Path} path @param {string} name */
export function isGlobal(path, name) {
  const bound = path.scope.getBinding(name)?.path;
  return !bound || bound.type.includes('Declare') || Reflect.get(bound.parent, 'declare') === true;
}

/** An expression for a global. @param {import('./values.js').Site} site @param {string} name */
export const global = ({ t, path }, name) =>
  isGlobal(path, name)
    ? t.identifier(name)
    : t.memberExpression(t.identifier('globalThis'), t.identifier(name));
