// The scripts in the jar that stand in for parts of Node. Each is parsed on first use.
import { host } from '../host.js';
import { builtin } from './builtins.js';
import * as shared from './shared.js';

/** @type {Map<string, {exports: any}>} */
const loaded = new Map();

/** @param {string} script @param {(name: string) => unknown} require @returns {any} */
function load(script, require) {
  let module = loaded.get(script);
  if (!module) {
    module = { exports: {} };
    host.packed(script)(module, module.exports, require);
    loaded.set(script, module);
  }
  return module.exports;
}

/**
 * An npm package.
 * @param {string} name as in tools/host-scripts.js
 * @param {(name: string) => unknown} [require] for what it leaves to others, so that there is one of each
 */
export const polyfill = (name, require = (other) => builtin(other.replace(/\/$/, ''))) =>
  load(`polyfills/${name}.js`, require);

/** A module of the folder `builtins`, whose only way back is shared.js. @param {string} name */
export const ownScript = (name) => load(`builtins/${name}.js`, () => shared);
