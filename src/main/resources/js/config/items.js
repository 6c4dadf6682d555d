// Finds and loads plugins and presets by the names that configs give them.
import { BUNDLED, isBundled } from '../bundle.js';
import { path } from '../node/path.js';
import { notFound, tryResolve } from '../node/resolve.js';
import { loadDefault } from './code.js';

/** @typedef {'plugin' | 'preset'} Type */

/**
 * The package that a name stands for, by https://babeljs.io/docs/options#name-normalization.
 * @param {Type} type @param {string} name
 */
function packageName(type, name) {
  if (path.isAbsolute(name) || name.startsWith(BUNDLED)) return name;
  if (name.startsWith('module:')) return name.slice('module:'.length);
  const prefix = `babel-${type}`;
  const [first, second, ...deeper] = name.split('/');
  if (!name.startsWith('@'))
    return second !== undefined || name.startsWith(`${prefix}-`) ? name : `${prefix}-${name}`;
  if (second === undefined) return name === '@babel' ? name : `${name}/${prefix}`;
  if (deeper.length > 0) return name;
  if (first === '@babel') return second.startsWith(`${type}-`) ? name : `@babel/${type}-${second}`;
  return new RegExp(`${prefix}(-|$)`).test(second) ? name : `${first}/${prefix}-${second}`;
}

/** @param {string} request @param {string} folder */
const find = (request, folder) =>
  tryResolve(request, folder, 'require') ?? tryResolve(request, folder, 'import');

/** @param {Type} type @param {string} name @param {string} folder */
function resolveItem(type, name, folder) {
  const request = packageName(type, name);
  const found = find(request, folder);
  if (found !== undefined) return found;
  // `env` and `transform-classes` are what `@babel/standalone` calls them.
  const official = request.replace(/^babel-(?=(plugin|preset)-)/, '@babel/');
  if (isBundled(official)) return BUNDLED + official;

  const other = type === 'plugin' ? 'preset' : 'plugin';
  const renamed = request.replace('-proposal-', '-transform-');
  const hints = [
    [name, `If you want to resolve "${name}", use "module:${name}"`],
    [packageName(other, name), `Did you accidentally pass a ${other} as a ${type}?`],
    [renamed, `Did you mean "${renamed}"?`],
  ].filter(([alternative]) => alternative !== request && find(alternative, folder) !== undefined);
  const error = notFound(request, folder);
  if (error.code !== 'MODULE_NOT_FOUND') throw error;
  error.message +=
    hints.map(([, hint]) => `\n- ${hint}`).join('') ||
    (/^\./.test(name) || path.isAbsolute(name)
      ? ''
      : `\n- No such ${type} is built in. Install it, or correct its name.`);
  throw error;
}

/** @param {Type} type @param {string} name @param {string} folder */
function* loadItem(type, name, folder) {
  const filepath = resolveItem(type, name, folder);
  try {
    const value = yield* loadDefault(filepath, `the ${type} ${packageName(type, name)}`);
    // Babel would say so too, but without naming the file.
    if (value === undefined || (typeof value === 'object' && value?.__esModule))
      throw new Error('Must export a default export when using ES6 modules.');
    return { filepath, value };
  } catch (error) {
    if (error instanceof Error)
      error.message = `[BABEL]: ${error.message} (While processing: ${filepath})`;
    throw error;
  }
}

/** @param {string} name @param {string} folder */
export const resolvePlugin = (name, folder) => ({ filepath: resolveItem('plugin', name, folder) });

/** @param {string} name @param {string} folder */
export const resolvePreset = (name, folder) => ({ filepath: resolveItem('preset', name, folder) });

/** @param {string} name @param {string} folder */
export const loadPlugin = (name, folder) => loadItem('plugin', name, folder);

/** @param {string} name @param {string} folder */
export const loadPreset = (name, folder) => loadItem('preset', name, folder);
