// The running Babel bundle, and the npm packages that it stands for.
import { mediaImports } from '../../../../plugin-js/index.js';
import { host } from './host.js';

/** In front of a package's name, this takes the place of a path for what is built in. */
export const BUNDLED = 'babel-bridge:';
export const MEDIA_PLUGIN = 'babel-plugin-transform-media-imports';
export const major = host.babelMajor();

/** What build/seam.js exposes. Set by {@link startBundle}. @type {any} */
export let internals;

/** @param {object} hooks */
export function startBundle(hooks) {
  const script = (/** @type {string | number} */ name) => host.packed(`babel${major}/${name}.js`);
  internals = script('main')(hooks, script);
  if (major === 7) restoreLegacyApi();
}

/** Bundling put the older parts of Babel 7's API on the wrong object. npm plugins still use them. */
function restoreLegacyApi() {
  const { core, packages, strayExports } = internals;
  const restore = (/** @type {object} */ target, /** @type {string} */ names) =>
    names.split(' ').forEach((name) => Reflect.set(target, name, strayExports[name]));
  restore(core, 'OptionManager Plugin');
  restore(packages.generator, 'CodeGenerator');
  restore(packages.types, 'BLOCK_SCOPED_SYMBOL NOT_LOCAL_BINDING');
  restore(
    packages.traverse.NodePath.prototype,
    'has is isnt equals hoist arrowFunctionToShadowed isBlacklisted',
  );
  restore(
    packages.traverse.NodePath.prototype,
    'isExistentialTypeParam isNumericLiteralTypeAnnotation',
  );
}

const mediaPlugin = mediaImports(() => host.media());

/** Syntax plugins of Babel 7 for what its parser has long accepted anyway. */
const STANDARD_SYNTAX =
  /^syntax-(bigint|dynamic-import|export-namespace-from|json-strings|logical-assignment-operators|nullish-coalescing-operator|numeric-separator|optional-chaining|private-property-in-object|unicode-sets-regex)$/;

/**
 * @param {string} name a package's full name
 * @returns {(() => object) | undefined} what loads its exports, if the bundle holds it
 */
function loaderOf(name) {
  if (name === MEDIA_PLUGIN) return () => ({ default: mediaPlugin });
  if (name === '@babel/core') return () => internals.core;
  const [, kind, short] = /^@babel\/(?:(plugin|preset)-)?([\w-]+)$/.exec(name) ?? [];
  if (short === undefined) return undefined;
  if (kind === undefined)
    return Object.hasOwn(internals.packages, short) ? () => internals.packages[short] : undefined;
  if (major === 7 && kind === 'plugin' && STANDARD_SYNTAX.test(short))
    return () => ({ default: () => ({ name: short }) });
  const table = kind === 'plugin' ? internals.availablePlugins : internals.availablePresets;
  const key = short === 'proposal-dynamic-import' ? 'transform-dynamic-import' : short;
  return Object.hasOwn(table, key)
    ? () => ({ default: table[key].default ?? table[key] })
    : undefined;
}

/** @param {string} name a package's full name */
export const isBundled = (name) => loaderOf(name) !== undefined;

/** @type {Map<string, any>} */
const loaded = new Map();

/** What `require` gives for a package that {@link isBundled}. @param {string} name */
export function bundledExports(name) {
  if (!loaded.has(name))
    loaded.set(name, Object.defineProperty(loaderOf(name)?.(), '__esModule', { value: true }));
  return loaded.get(name);
}
