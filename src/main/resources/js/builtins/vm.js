// Node's `vm`. There is one context, so nothing can run in another.
import { host, refuse } from '../node/shared.js';

/** @typedef {string | {filename?: string}} Options */

/** @param {string} code @param {Options} [options] */
const runInThisContext = (code, options) =>
  host.evaluate(code, (typeof options === 'string' ? options : options?.filename) ?? 'evalmachine');

class Script {
  /** @param {string} code @param {Options} [options] */
  constructor(code, options) {
    this.runInThisContext = () => runInThisContext(code, options);
  }

  runInContext() {
    refuse('vm.Script.runInContext');
  }

  runInNewContext() {
    refuse('vm.Script.runInNewContext');
  }
}

export default { runInThisContext, Script };
