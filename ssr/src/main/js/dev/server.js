// Starts the server's modules in dev mode. The packages have been loaded as a script of their own.
import { Modules } from './modules.js';

/**
 * @param {Record<string, import('./modules.js').Definition>} definitions
 * @param {string} entry
 */
export function start(definitions, entry) {
  const global = /** @type {any} */ (globalThis);
  const extras = { meta: { url: 'file:///server/index.mjs' } };
  const modules = new Modules(
    global[Symbol.for('babel-bridge.packages')],
    () => extras,
    global[Symbol.for('babel-bridge.runAsModule')],
  );
  modules.define(definitions);
  return modules.load(entry);
}
