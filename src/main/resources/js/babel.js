// Starts the Babel bundle with our hooks in its seam.
import JSON5 from 'json5';
import { posix as path } from 'path-unified';
import { mediaImports } from '../../../../plugin-js/index.js';
import { host } from './host.js';
import { print } from './printed.js';

Reflect.set(globalThis, 'console', {
  log: (/** @type {unknown[]} */ ...parts) => print('log', parts.join(' ')),
  warn: (/** @type {unknown[]} */ ...parts) => print('warnings', parts.join(' ')),
});

/** @type {Map<string, {text: string | null, config: object}>} */
const configs = new Map();

/** @param {string} filepath */
function readConfig(filepath) {
  if (host.perJob().kind(filepath) !== 'FILE') return null;
  const text = host.perJob().readText(filepath);
  if (configs.get(filepath)?.text !== text) {
    const config = { filepath, dirname: path.dirname(filepath), options: JSON5.parse(text ?? '') };
    configs.set(filepath, { text, config });
  }
  return configs.get(filepath)?.config;
}

/** @param {unknown} value */
// eslint-disable-next-line require-yield
function* done(value) {
  return value;
}

const mediaPlugin = mediaImports(() => host.media());

/** @param {Record<string, unknown>} table @param {string} name */
function bundled(table, name) {
  const short = name.replace(/^(@babel\/)?(babel-)?(plugin-|preset-)?/, '');
  const value = short === 'transform-media-imports' ? mediaPlugin : table[short];
  if (!value) throw new Error(`Cannot find ${name}`);
  return done({ filepath: `babel-bridge:${name}`, value });
}

const internals = host.packed(`babel${host.babelMajor()}/main.js`)({
  getEnv: () => host.perJob().variable('BABEL_ENV') || host.perJob().variable('NODE_ENV') || 'development',
  /** @param {string} filepath */
  findPackageData(filepath) {
    const directories = [];
    for (let dir = path.dirname(filepath); dir !== '/'; dir = path.dirname(dir)) directories.push(dir);
    return done({ filepath, directories, pkg: null, isPackage: false });
  },
  findRelativeConfig: (/** @type {{directories: string[]}} */ { directories }) =>
    done({ config: directories.map((dir) => readConfig(`${dir}/.babelrc`)).find(Boolean), ignore: null }),
  findRootConfig: (/** @type {string} */ dir) => done(readConfig(`${dir}/babel.config.json`)),
  loadConfig: (/** @type {string} */ name, /** @type {string} */ dir) => done(readConfig(path.resolve(dir, name))),
  loadPlugin: (/** @type {string} */ name) => bundled(internals.availablePlugins, name),
  loadPreset: (/** @type {string} */ name) => bundled(internals.availablePresets, name),
});
internals.process.cwd = () => host.remembered().cwd();

/** The API of `@babel/core`. */
export const core = internals.core;

/**
 * Calls a function of `@babel/core` by its name without `Sync` or `Async`.
 * @param {string} name @param {unknown[]} args
 * @returns {Promise<any>}
 */
export async function callBabel(name, ...args) {
  return core[`${name}Sync`](...args);
}

/** Runs the next timer that is due, and says whether there was one. */
export function resume() {
  return false;
}
