// The npm packages in the jar that stand in for parts of Node. Each is parsed on first use.
import { host } from '../host.js';

/** @type {Map<string, {exports: any}>} */
const loaded = new Map();

/**
 * @param {string} name as in build/host-scripts.js
 * @param {(name: string) => unknown} [require] for what the package needs besides other stand-ins
 * @returns {any} its exports
 */
export function polyfill(name, require = polyfill) {
  let module = loaded.get(name);
  if (!module) {
    const run = host.packed(`polyfills/${name}.js`);
    loaded.set(name, (module = { exports: {} }));
    run(module, module.exports, require);
  }
  return module.exports;
}
