// `require` and `Module`, with the inner workings that packages hook into.
//
// Nothing here is ever invalidated: when a file that was read changes, Java replaces the context.
// Each module has an owner, the config, plugin or preset that it was first loaded for, which errors name.
import { BUNDLED, bundledExports } from '../bundle.js';
import { host, orThrow } from '../host.js';
import { builtin, BUILTIN_NAMES, isBuiltin } from './builtins.js';
import { compile, readModule } from './compile.js';
import { importsFor } from './es-modules.js';
import { toPath } from './file-urls.js';
import { phase, rememberingFs } from './files.js';
import { ANYONE, coded, invalidType, refuse } from './node-errors.js';
import { path } from './path.js';
import { process } from './process.js';
import {
  extensions,
  nodeModulePaths,
  notFound,
  standIns,
  tryResolve,
  unknownBuiltin,
} from './resolve.js';

/** `require.cache`. @type {Record<string, Module>} */
export const cache = Object.create(null);

/**
 * What the loader knows of a module, beside what Node shows.
 * @typedef {object} State
 * @property {string} owner
 * @property {boolean} [mayAwait] whether it was imported, so that top-level await can work
 * @property {boolean} [esm]
 * @property {Promise<unknown>} [pending] set while top-level await holds it up
 */

/** @type {WeakMap<object, State>} */
const states = new WeakMap();

/** @param {object | null | undefined} module @returns {State} */
export function stateOf(module) {
  const state = (module && states.get(module)) ?? { owner: ANYONE };
  if (module) states.set(module, state);
  return state;
}

/** What a module finds as it loads, it keeps, even when that is in the middle of a job. @template T @param {() => T} work */
export function atLoad(work) {
  const { atSource, forgetting } = phase;
  phase.atSource = phase.forgetting = false;
  try {
    return work();
  } finally {
    Object.assign(phase, { atSource, forgetting });
  }
}

/** @typedef {{filename?: string | null, paths?: string[]} | null} Parent */

/** @param {Parent} [parent] */
const folderOf = (parent) => path.dirname(path.resolve(parent?.filename || 'module.js'));

/** The longest ending that has a handler. @param {string} file */
function extensionOf(file) {
  const name = path.basename(file);
  for (let dot = name.indexOf('.', 1); dot > 0; dot = name.indexOf('.', dot + 1))
    if (extensions[name.slice(dot)]) return name.slice(dot);
  return '.js';
}

class Module {
  /** @type {any} */
  exports = {};
  loaded = false;
  /** @type {Module[]} */
  children = [];
  /** @type {string[]} */
  paths = [];

  /** @param {string} id @param {Module} [parent] */
  constructor(id = '', parent = undefined) {
    this.id = this.filename = id;
    this.path = path.dirname(id);
    // Not enumerable, as on Node, where it is a getter.
    Object.defineProperty(this, 'parent', { value: parent, writable: true, configurable: true });
    parent?.children?.push(this);
    stateOf(this).owner = stateOf(parent).owner;
  }

  /** @param {string} request */
  require(request) {
    if (typeof request !== 'string') throw invalidType('id', 'of type string');
    if (request === '')
      throw coded('ERR_INVALID_ARG_VALUE', "The argument 'id' must not be empty", TypeError);
    return Module._load(request, this);
  }

  /** @param {string} file */
  load(file) {
    this.filename = file;
    this.paths = nodeModulePaths(path.dirname(file));
    atLoad(() => extensions[extensionOf(file)](this, file));
    this.loaded = !stateOf(this).pending;
  }

  /** @param {string} text @param {string} [name] */
  _compile(text, name) {
    const file = name || path.resolve('module.js');
    const { run, esm, awaits } = compile(text, file);
    const state = Object.assign(stateOf(this), { esm });
    if (awaits && !state.mayAwait) {
      const message = `${file} uses top-level await, so it cannot be required`;
      throw coded('ERR_REQUIRE_ASYNC_MODULE', message);
    }
    this.filename ||= file;
    const { meta, importNow, importLater } = importsFor(file, state.owner);
    const require = esm ? importNow : requireFor(this);
    const { exports } = this;
    if (esm) Object.defineProperty(exports, '__esModule', { value: true });
    const folder = path.dirname(file);
    const result = run.call(exports, exports, require, this, file, folder, meta, importLater);
    if (!awaits) return result;
    state.pending = result.then(
      () => {
        this.loaded = true;
        state.pending = undefined;
      },
      (/** @type {unknown} */ error) => {
        delete cache[file];
        throw error;
      },
    );
  }

  /** @param {string} request @param {Module} [parent] */
  static _load(request, parent) {
    if (request.startsWith('node:') && !isBuiltin(request)) throw unknownBuiltin(request);
    const found = Module._resolveFilename(request, parent);
    const target = isBuiltin(found) ? found.replace(/^(node:)?/, 'node:') : found;
    const exports = requireFile(target, stateOf(parent).owner, parent);
    return stateOf(cache[target]).esm && 'module.exports' in exports
      ? exports['module.exports']
      : exports;
  }

  /** @param {string} request @param {Parent} [parent] @param {boolean} [_isMain] @param {{paths?: string[]}} [options] */
  static _resolveFilename(request, parent, _isMain, options) {
    if (isBuiltin(request)) return request;
    const folder = folderOf(parent);
    for (const start of options?.paths ?? [folder]) {
      const found = tryResolve(request, path.resolve(start), 'require');
      if (found !== undefined) return found;
    }
    const error = notFound(request, path.resolve(options?.paths?.[0] ?? folder));
    if (error.code !== 'MODULE_NOT_FOUND' || options?.paths || /^[.#]/.test(request)) throw error;
    const usual = nodeModulePaths(folder);
    const added = (parent?.paths ?? []).filter((entry) => !usual.includes(entry));
    const found = Module._findPath(request, added);
    if (!found) throw error;
    return found;
  }

  /** @param {string} request @param {string[]} folders */
  static _findPath(request, folders) {
    for (const folder of path.isAbsolute(request) ? ['.'] : folders) {
      const found = tryResolve(path.resolve(folder, request), path.resolve(folder), 'require');
      if (found !== undefined) return found;
    }
    return false;
  }

  static Module = Module;
  static builtinModules = BUILTIN_NAMES;
  static isBuiltin = isBuiltin;
  static createRequire = (/** @type {string | URL} */ file) =>
    createRequire(toPath(file), toPath(file));
  static wrap = (/** @type {string} */ text) =>
    `(function (exports, require, module, __filename, __dirname) { ${text}\n});`;
  static register = () => refuse('module.register');
  static syncBuiltinESMExports() {}
  static _nodeModulePaths = (/** @type {string} */ folder) => nodeModulePaths(path.resolve(folder));
  static _cache = cache;
  static _extensions = extensions;
}

/** `require.main`. Some packages take the lack of a parent as the sign to run as a program. */
const main = { id: '.', filename: path.resolve('babel-bridge'), paths: [], children: [] };

/** @param {Module} module @param {string} file */
const loadScript = (module, file) => void module._compile(readModule(file), file);

/** @param {Module} module @param {string} file */
function loadJson(module, file) {
  const files = host.remembered();
  const text = orThrow(files, files.readText(file), 'open', file);
  try {
    module.exports = JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${file}: ${/** @type {Error} */ (error).message}`);
  }
}

/** @param {Module} module @param {string} file */
const loadAddOn = (module, file) => refuse(`the native add-on ${file}`, stateOf(module).owner);

/** Fills in what the loader's modules, which import each other, cannot as they start. */
export function startLoader() {
  Object.assign(extensions, { '.js': loadScript, '.json': loadJson, '.node': loadAddOn });
  process.getBuiltinModule = (/** @type {string} */ name) =>
    isBuiltin(name) ? Module._load(name) : undefined;
}

/**
 * Runs a module that is not in the cache.
 * @param {string} file @param {State} state @param {any} [parent]
 */
export function startModule(file, state, parent = main) {
  const module = (cache[file] = new Module(file, parent));
  states.set(module, state);
  try {
    module.load(file);
  } catch (error) {
    delete cache[file];
    throw error;
  }
  return module;
}

/** Whether a module is running at this moment. @param {string} file */
export const isLoading = (file) =>
  file in cache && !cache[file].loaded && !stateOf(cache[file]).pending;

/**
 * @param {string} target from the resolver
 * @param {string} owner @param {Module} [parent]
 * @returns {any} its exports
 */
export function requireFile(target, owner, parent) {
  if (target in cache) return cache[target].exports;
  if (target === 'node:module') return Module;
  if (standIns.has(target)) return standIns.get(target);
  if (target === 'node:fs' && /browserslist[\\/]node\.js$/.test(parent?.filename ?? ''))
    return { ...builtin('fs', owner), ...rememberingFs };
  if (target.startsWith('node:')) return builtin(target.slice('node:'.length), owner);
  if (target.startsWith(BUNDLED)) return bundledExports(target.slice(BUNDLED.length));
  return startModule(target, { owner }, parent).exports;
}

/** @param {Module} module */
function requireFor(module) {
  /** @param {string} request @param {{paths?: string[]}} [options] */
  const resolve = (request, options) => Module._resolveFilename(request, module, false, options);
  /** @param {string} request */
  function paths(request) {
    if (isBuiltin(request)) return null;
    return /^\.\.?($|[\\/])/.test(request) ? [folderOf(module)] : [...module.paths];
  }
  return Object.assign((/** @type {string} */ request) => module.require(request), {
    resolve: Object.assign(resolve, { paths }),
    cache,
    extensions,
    main,
  });
}

/** @param {string} file the module that requires, or its folder with a closing slash @param {string} owner */
export function createRequire(file, owner) {
  const module = new Module(/[\\/]$/.test(file) ? path.join(file, 'noop.js') : file);
  module.paths = nodeModulePaths(folderOf(module));
  states.set(module, { owner });
  return requireFor(module);
}
