// Loads a config, plugin or preset that is code, from within one of Babel's generators.
import { internals, major } from '../bundle.js';
import { isLoading, requireFile } from '../node/commonjs.js';
import { importFile } from '../node/es-modules.js';

/**
 * @param {string} file
 * @param {string} owner how errors are to name it
 * @returns {Generator<unknown, any>} its default export
 */
export function* loadDefault(file, owner) {
  // A config that compiles something as it loads would otherwise wait for itself.
  if (isLoading(file)) return {};
  const exported = (yield* internals.isAsync())
    ? (yield* internals.waitFor(importFile(file, owner))).exports
    : requireFile(file, owner);
  if (!exported?.__esModule) return exported;
  return exported.default ?? (major === 7 ? exported : undefined);
}
