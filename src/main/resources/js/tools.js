// Runs the script that drives one of a project's build tools. See Tools.java.
import { explain } from './errors.js';
import { host, orThrow } from './host.js';
import { cache, createRequire } from './node/commonjs.js';
import { translator } from './node/compile.js';
import { importsFor } from './node/es-modules.js';
import { phase } from './node/files.js';
import { standIns, tryResolve } from './node/resolve.js';

/** @type {Record<string, Function> | undefined} */
let functions;

/** Asks the Java code that made the call. @param {object} question */
const ask = (question) => JSON.parse(host.media().ask(JSON.stringify(question)));

/** What a script has in the place of `require`. @param {string} owner named by errors */
export const toolbox = (owner) => ({
  ask,
  /** A module's path, if there is one. @param {string} request @param {string} folder */
  find: (request, folder) =>
    tryResolve(request, folder, 'require') ?? tryResolve(request, folder, 'import'),
  /** @param {string} request */
  require: (request) => createRequire(`${host.remembered().cwd()}/`, owner)(request),
  /** The default export of any kind of module, or else all its exports. @param {string} file */
  async load(file) {
    try {
      const url = file.replace(/[%?#]/g, encodeURIComponent);
      const namespace = await importsFor(file, owner).importLater(url);
      const exported = namespace.default ?? cache[file].exports;
      return exported?.__esModule && exported.default ? exported.default : exported;
    } catch (error) {
      if (error instanceof Error && !('file' in error)) Object.assign(error, { file });
      throw error;
    }
  },
  /** Gives other exports to all who import a package. @param {string} name @param {unknown} exports */
  standIn: (name, exports) => void standIns.set(name, exports),
  /** @param {string} file */
  readText: (file) => orThrow(host.remembered(), host.remembered().readText(file), 'open', file),
  /**
   * Runs code that is known to keep nothing of what it reads with `fs`, so that a change to those
   * files does not cost this context.
   * @param {() => Promise<unknown>} work
   */
  async forgetting(work) {
    phase.forgetting = true;
    try {
      return await work();
    } finally {
      phase.forgetting = false;
    }
  },
});

/** @param {unknown} value */
const whole = (value) => (Number.isInteger(value) ? value : undefined);

/** @param {any} error */
export const describeToolError = (error) => ({
  message: explain(
    String(error?.reason && error.line ? error.reason : (error?.message ?? error)),
    error,
  ),
  file: typeof error?.file === 'string' ? error.file : undefined,
  line: whole(error?.line),
  column: whole(error?.column),
});

/**
 * @param {string} name one of the script's functions, which gets one object with these three
 * @param {string | null} file @param {object} options @param {string} data JSON
 */
export async function runTool(name, file, options, data) {
  if (!functions) {
    const tool = host.media();
    translator.toCommonJs = (text, module) => ask({ module, text }).code;
    const script = `(function (exports, tool) {'use strict';${tool.code()}\n})`;
    /** @type {Record<string, Function>} */
    const exports = {};
    host.evaluate(script, `babel-bridge:${tool.name()}`)(exports, toolbox(tool.name()));
    functions = exports;
  }
  return { value: await functions[name]({ file, options, data: JSON.parse(data) }) };
}
