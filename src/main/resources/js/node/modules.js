// Loads CommonJS, ES and JSON modules, each once.
//
// Nothing here is ever invalidated: when a file that was read changes, Java replaces the context.
// Each module has an owner, the config, plugin or preset that it was first loaded for, which errors name.
import { BUNDLED, bundledExports, major } from '../bundle.js';
import { builtin, BUILTIN_NAMES, refuse } from './builtins.js';
import { compile } from './compile.js';
import { phase } from './fs.js';
import { path } from './path.js';
import { process } from './process.js';
import { nodeModulePaths, notFound, readJson, resolve, tryResolve } from './resolve.js';
import { fileHref, toPath } from './url.js';

/** @typedef {import('./compile.js').Compiled} Compiled */

/** `require.cache`. @type {Record<string, Module>} */
const cache = Object.create(null);

/** @type {Map<string, Compiled>} */
const compiled = new Map();

/** @param {string} file */
function compiledOnce(file) {
  if (!compiled.has(file))
    compiled.set(
      file,
      atLoad(() => compile(file)),
    );
  return /** @type {Compiled} */ (compiled.get(file));
}

/** What a module finds as it loads, it keeps, even when that is in the middle of a job. @template T @param {() => T} work */
function atLoad(work) {
  const before = phase.atSource;
  phase.atSource = false;
  try {
    return work();
  } finally {
    phase.atSource = before;
  }
}

/** `require.main`. */
const main = { id: '.', filename: path.resolve('babel-bridge'), paths: [], children: [] };

class Module {
  /** @type {any} */
  exports = {};
  loaded = false;
  esm = false;
  /** @type {Module[]} */
  children = [];
  /** Some packages take the lack of a parent as the sign to run as a program. */
  parent = main;
  /** Set while top-level await holds it up. @type {Promise<unknown> | undefined} */
  pending;

  constructor(id = '') {
    this.id = this.filename = id;
    this.path = path.dirname(id);
    this.paths = nodeModulePaths(this.path);
  }

  /** @param {string} request */
  require(request) {
    return createRequire(this.filename, this.filename)(request);
  }

  /** For packages that run a module from a string. @param {string} text @param {string} file */
  _compile(text, file) {
    const require = createRequire(file || path.resolve('module.js'), file || 'a plugin');
    new Function('exports', 'require', 'module', '__filename', '__dirname', text)(
      this.exports,
      require,
      this,
      file,
      path.dirname(file),
    );
  }

  static Module = Module;
  static builtinModules = BUILTIN_NAMES;
  static isBuiltin = (/** @type {string} */ name) =>
    BUILTIN_NAMES.includes(name.replace(/^node:/, ''));
  static createRequire = (/** @type {string | URL} */ file) =>
    createRequire(toPath(file), toPath(file));
  static _nodeModulePaths = nodeModulePaths;
  static _cache = cache;
  static _extensions = { '.js': requireFile, '.json': requireFile };
  /** @param {string} request @param {{filename: string}} parent */
  static _resolveFilename = (request, parent) =>
    resolve(request, path.dirname(parent.filename), 'require');
}

process.getBuiltinModule = (/** @type {string} */ name) =>
  Module.isBuiltin(name) ? requireFile(name.replace(/^(node:)?/, 'node:'), 'a plugin') : undefined;

/** Starts a module. @param {string} file @param {string} owner */
function instantiate(file, owner) {
  if (file.endsWith('.node')) refuse(owner, `the native add-on ${file}`);
  const module = new Module(file);
  if (file.endsWith('.json'))
    return (cache[file] = Object.assign(module, { exports: readJson(file), loaded: true }));

  const { run, esm, awaits } = compiledOnce(file);
  const folder = module.path;
  const importSync = (/** @type {string} */ request) =>
    namespaceOf(resolve(request, folder, 'import'), owner);
  /** @param {unknown} request */
  async function importLater(request) {
    const target = resolve(String(request), folder, 'import');
    await importFile(target, owner);
    return namespaceOf(target, owner);
  }
  const meta = {
    url: fileHref(file),
    filename: file,
    dirname: folder,
    resolve: (/** @type {string} */ request) => hrefOf(resolve(request, folder, 'import')),
  };
  const finish = () => void Object.assign(module, { loaded: true, pending: undefined });
  /** @param {unknown} error */
  function forget(error) {
    delete cache[file];
    throw error;
  }

  cache[file] = Object.assign(module, { esm });
  if (esm) Object.defineProperty(module.exports, '__esModule', { value: true });
  try {
    const require = esm ? importSync : createRequire(file, owner);
    const result = atLoad(() =>
      run.call(module.exports, module.exports, require, module, file, folder, meta, importLater),
    );
    if (awaits) module.pending = result.then(finish, forget);
    else finish();
  } catch (error) {
    forget(error);
  }
  return module;
}

/** @param {string} target */
const hrefOf = (target) => (path.isAbsolute(target) ? fileHref(target) : target);

/** @param {string} target */
const isCode = (target) => path.isAbsolute(target) && !/\.(json|node)$/.test(target);

/** Whether a module is running at this moment. @param {string} file */
export const isLoading = (file) => file in cache && !cache[file].loaded && !cache[file].pending;

/**
 * @param {string} target from {@link resolve}
 * @param {string} owner
 * @returns {any} what `require` gives
 */
export function requireFile(target, owner) {
  if (target === 'node:module') return Module;
  if (target.startsWith('node:')) return builtin(target.slice('node:'.length), owner);
  if (target.startsWith(BUNDLED)) return bundledExports(target.slice(BUNDLED.length));
  if (!(target in cache) && isCode(target) && compiledOnce(target).awaits) {
    throw Object.assign(new Error(`${target} uses top-level await, so it cannot be required`), {
      code: 'ERR_REQUIRE_ASYNC_MODULE',
    });
  }
  return (cache[target] ?? instantiate(target, owner)).exports;
}

/**
 * Loads a module that may use top-level await, or import one that does.
 * @param {string} target @param {string} owner
 * @param {Set<string>} [entered] the importers so far, to end a cycle
 * @returns {Promise<{exports: any}>} wrapped, since exports may have a `then`
 */
export async function importFile(target, owner, entered = new Set()) {
  if (isCode(target) && !(target in cache)) {
    entered.add(target);
    const { imports, awaits } = compiledOnce(target);
    for (const request of imports) {
      const inner = resolve(request, path.dirname(target), 'import');
      if (!entered.has(inner) && mayAwait(inner)) await importFile(inner, owner, entered);
    }
    if (awaits && !(target in cache)) instantiate(target, owner);
  }
  await cache[target]?.pending;
  return { exports: requireFile(target, owner) };
}

/** @param {string} target @param {Set<string>} [seen] @returns {boolean} */
function mayAwait(target, seen = new Set()) {
  if (!isCode(target) || cache[target]?.loaded || seen.has(target)) return false;
  const { imports, awaits } = compiledOnce(target);
  seen.add(target);
  return (
    awaits ||
    imports.some((request) => mayAwait(resolve(request, path.dirname(target), 'import'), seen))
  );
}

/** What an ES module sees of another module. @param {string} target @param {string} owner */
function namespaceOf(target, owner) {
  const exports = requireFile(target, owner);
  // Babel 8's packages are ES modules, and Babel 7's are CommonJS.
  const official = target.startsWith(`${BUNDLED}@babel/`);
  const bundledModule =
    target.startsWith(BUNDLED) && exports.__esModule && (major === 8 || !official);
  if (cache[target]?.esm || bundledModule) return exports;
  const named = Object(exports);
  return new Proxy(
    {},
    {
      get: (_, name) => (name === 'default' ? exports : named[name]),
      has: (_, name) => name === 'default' || name in named,
      ownKeys: () => [...new Set([...Object.keys(named), 'default'])],
      getOwnPropertyDescriptor: (_, name) =>
        name === 'default' || name in named
          ? {
              value: name === 'default' ? exports : named[name],
              enumerable: true,
              configurable: true,
            }
          : undefined,
    },
  );
}

/** @param {string} file the module that requires @param {string} owner */
export function createRequire(file, owner) {
  const folder = /[\\/]$/.test(file) ? path.resolve(file) : path.dirname(file);
  /** @param {string} request @param {{paths?: string[]}} [options] */
  function find(request, options) {
    for (const start of options?.paths ?? [folder]) {
      const found = tryResolve(request, path.resolve(start), 'require');
      if (found !== undefined) return found.startsWith('node:') ? request : found;
    }
    throw notFound(request, folder);
  }
  /** @param {string} request */
  function require(request) {
    const target = resolve(request, folder, 'require');
    const exports = requireFile(target, owner);
    return cache[target]?.esm && 'module.exports' in exports ? exports['module.exports'] : exports;
  }
  return Object.assign(require, {
    resolve: Object.assign(find, { paths: () => nodeModulePaths(folder) }),
    cache,
    extensions: Module._extensions,
    main,
  });
}
