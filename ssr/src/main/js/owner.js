// Whose work the running code is: a render's, or that of the app's modules.
//
// The owner follows promises and timers, as a store of Node's AsyncLocalStorage does. So a render
// that awaits a module's promise goes on as itself, and a module's timer never acts for a visitor.

/**
 * @typedef {object} Render
 * @property {import('./web/request.js').Request} request
 * @property {ReadableStreamDefaultReader<unknown>} [reader]
 */

const global = /** @type {any} */ (globalThis);
const variable = new global.AsyncContext.Variable();
delete global.AsyncContext;

/** @type {Render | undefined} */
let current;

/** The render that started the running code, which may have ended. @returns {Render | undefined} */
export const owner = () => variable.get();

/**
 * @template T
 * @param {Render | undefined} render undefined for the modules
 * @param {() => T} work
 * @returns {T}
 */
export const runAs = (render, work) => variable.run(render, work);

/** The render whose page is being written. */
export const currentRender = () => current;

/** @param {Render | undefined} render */
export function setCurrentRender(render) {
  current = render;
}
