// What AppContext.java calls.
import { installGlobals } from './globals.js';
import { host } from './host.js';
import { runAs, setCurrentRender } from './owner.js';
import { abort, adopt, fail, render } from './render.js';
import { describeError } from './web/console.js';
import { dropTimers, runTimer } from './web/timers.js';

/**
 * Sets the context up for a bundle.
 * @param {import('./host.js').Host} functions
 * @param {string} environmentJson
 */
export function start(functions, environmentJson) {
  Object.assign(host, functions);
  const global = /** @type {any} */ (globalThis);
  global.Graal.setUnhandledPromiseRejectionHandler((/** @type {unknown} */ reason) =>
    host.log('WARNING', `Unhandled rejection: ${describeError(reason)}`),
  );
  delete global.Graal;
  installGlobals(JSON.parse(environmentJson));
  global.babelBridgeLoaded = () => {
    delete global.babelBridgeLoaded;
    host.end();
  };
  // For the top level of a module that first runs during a render, as `import()` makes it.
  global[Symbol.for('babel-bridge.runAsModule')] = (/** @type {() => unknown} */ work) =>
    runAs(undefined, work);
  return {
    adopt,
    render,
    abort,
    /** @param {number} id */
    fireTimer(id) {
      try {
        runTimer(id);
      } catch (error) {
        fail(error);
      }
    },
    /** Ends a render. @returns {number} the oldest task that it has left, or 0 */
    forgetRender() {
      setCurrentRender(undefined);
      return dropTimers();
    },
  };
}
