// What AppContext.java calls.
import { installGlobals } from './globals.js';
import { host } from './host.js';
import { abort, adopt, fail, forgetRender, render } from './render.js';
import { describeError } from './web/console.js';
import { forgetTimers, runLeftTask, runTimer } from './web/timers.js';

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
    /** One step of forgetting a render, since promise jobs run only between calls. */
    reset() {
      forgetRender();
      if (runLeftTask()) return false;
      forgetTimers();
      return true;
    },
  };
}
