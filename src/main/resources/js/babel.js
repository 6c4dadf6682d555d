// Sets Babel up, and calls it.
import './node/globals.js';
import { internals, prepareBundle } from './bundle.js';
import * as hooks from './config/hooks.js';
import { locateCodeFrameErrors } from './errors.js';
import { startLoader } from './node/commonjs.js';
import { phase } from './node/files.js';

export { runNextTimer as resume } from './node/timers.js';

startLoader();
prepareBundle(hooks, () => locateCodeFrameErrors(internals.core.File));

/** How Babel and our loader say that a config or plugin cannot be run synchronously. */
const NEEDS_ASYNC =
  /has been called synchronously|You appear to be using an async (plugin|preset)\b|uses top-level await/;

let async = false;

/**
 * Calls a function of `@babel/core` by its name without `Sync` or `Async`. The first is quicker, and
 * serves until something needs the second.
 * @param {string} name @param {unknown[]} args
 * @returns {Promise<any>}
 */
export async function callBabel(name, ...args) {
  const { core } = internals;
  phase.atSource = false;
  if (async) return core[`${name}Async`](...args);
  try {
    phase.tryingSync = true;
    return core[`${name}Sync`](...args);
  } catch (error) {
    if (!(error instanceof Error && NEEDS_ASYNC.test(error.message))) throw error;
    async = true;
  } finally {
    phase.tryingSync = false;
  }
  return callBabel(name, ...args);
}
