// `import`, `import()` and `import.meta`, on top of the CommonJS loader.
import { BUNDLED, major } from '../bundle.js';
import { atLoad, cache, requireFile, startModule, stateOf } from './commonjs.js';
import { compile, readModule } from './compile.js';
import { fileHref } from './file-urls.js';
import { path } from './path.js';
import { resolve, tryResolve } from './resolve.js';

/** What a module's own imports become. @param {string} file @param {string} owner */
export function importsFor(file, owner) {
  const folder = path.dirname(file);
  return {
    importNow: (/** @type {string} */ request) =>
      namespaceOf(resolve(request, folder, 'import'), owner),
    /** @param {unknown} request */
    async importLater(request) {
      // As on Node, the importer first runs to its end.
      await undefined;
      const target = resolve(String(request), folder, 'import');
      await importFile(target, owner);
      return namespaceOf(target, owner);
    },
    meta: {
      dirname: folder,
      filename: file,
      /** @param {string} request */
      resolve(request) {
        // A path need not exist.
        if (/^\.{0,2}\//.test(request) && !tryResolve(request, folder, 'import'))
          return new globalThis.URL(request, fileHref(file)).href;
        const target = resolve(request, folder, 'import');
        return path.isAbsolute(target) ? fileHref(target) : target;
      },
      get url() {
        return fileHref(file);
      },
    },
  };
}

/**
 * A module's static imports, and whether it awaits, without running it.
 * @param {string} target @returns {{imports: string[], awaits: boolean}}
 */
function outline(target) {
  try {
    if (path.isAbsolute(target) && /\.m?[jt]s$/.test(target)) {
      const { imports, awaits } = atLoad(() => compile(readModule(target), target));
      const folder = path.dirname(target);
      return { awaits, imports: imports.map((request) => resolve(request, folder, 'import')) };
    }
  } catch (error) {
    // A hook in `require.extensions` may yet make sense of it. If not, loading fails alike.
    if (!(error instanceof SyntaxError)) throw error;
  }
  return { imports: [], awaits: false };
}

/** @param {string} target @param {Set<string>} [seen] @returns {boolean} */
function mayAwait(target, seen = new Set()) {
  if (cache[target]?.loaded || seen.has(target)) return false;
  const { imports, awaits } = outline(target);
  seen.add(target);
  return awaits || imports.some((inner) => mayAwait(inner, seen));
}

/**
 * Loads a module that may use top-level await, or import one that does.
 * @param {string} target @param {string} owner
 * @param {Set<string>} [entered] the importers so far, to end a cycle
 * @returns {Promise<{exports: any}>} wrapped, since exports may have a `then`
 */
export async function importFile(target, owner, entered = new Set()) {
  if (!(target in cache)) {
    entered.add(target);
    const { imports, awaits } = outline(target);
    for (const inner of imports) {
      if (!entered.has(inner) && mayAwait(inner)) await importFile(inner, owner, entered);
    }
    if (awaits && !(target in cache)) startModule(target, { owner, mayAwait: true });
  }
  await stateOf(cache[target]).pending;
  return { exports: requireFile(target, owner) };
}

/** What an ES module sees of another module. @param {string} target @param {string} owner */
function namespaceOf(target, owner) {
  const exports = requireFile(target, owner);
  // Babel 8's packages are ES modules, and Babel 7's are CommonJS.
  const official = target.startsWith(`${BUNDLED}@babel/`);
  const bundledModule =
    target.startsWith(BUNDLED) && exports.__esModule && (major === 8 || !official);
  if (stateOf(cache[target]).esm || bundledModule) return exports;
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
