// The running Babel bundle, and the npm packages that it stands for.
import { mediaImports } from '../../../../plugin-js/index.js';
import { host } from './host.js';

/** In front of a package's name, this takes the place of a path for what is built in. */
export const BUNDLED = 'babel-bridge:';
export const MEDIA_PLUGIN = 'babel-plugin-transform-media-imports';
export const major = host.babelMajor();

/** What tools/seam.js exposes. Set by {@link needBundle}. @type {any} */
export let internals;

/** @type {() => void} */
let start;

/** @param {object} hooks @param {() => void} started */
export function prepareBundle(hooks, started) {
  start = () => {
    const script = (/** @type {string | number} */ name) => host.packed(`babel${major}/${name}.js`);
    internals = script('main')(hooks, script);
    if (major === 7) restoreLegacyApi();
    started();
  };
}

/** Loads Babel, which a context that runs another tool may never need. */
export function needBundle() {
  if (!internals) start();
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
  /** @param {object[] | undefined} nodes @param {{push(variable: object): void}} scope */
  packages.types.toSequenceExpression = (nodes, scope) => {
    /** @type {object[]} */
    const variables = [];
    const sequence = nodes?.length && internals.gatherSequenceExpressions(nodes, variables);
    if (sequence) variables.forEach((id) => scope.push({ id }));
    return sequence || undefined;
  };
}

const mediaPlugin = mediaImports(() => host.media());

/** Syntax plugins of Babel 7 for what its parser has long accepted anyway. */
const STANDARD_SYNTAX =
  /^syntax-(bigint|dynamic-import|export-namespace-from|json-strings|logical-assignment-operators|nullish-coalescing-operator|numeric-separator|optional-chaining|private-property-in-object|unicode-sets-regex)$/;

/**
 * The one helper package that keeps state between plugins: the imports to await together. Installed
 * plugins must share the copy that the bundled ones use.
 */
const platformApiHelper = () => ({
  importToPlatformApi: internals.importToPlatformApi,
  injectParallelStaticImports: internals.injectParallelStaticImports,
  buildParallelStaticImports: internals.buildParallelStaticImports,
  ...(major === 8 && {
    createImportTypeAsDefaultPlugin: internals.createImportTypeAsDefaultPlugin,
  }),
});

/**
 * @param {string} name a package's full name
 * @returns {(() => object) | undefined} what loads its exports, if the bundle holds it
 */
function loaderOf(name) {
  if (name === MEDIA_PLUGIN) return () => ({ default: mediaPlugin });
  if (!name.startsWith('@babel/')) return undefined;
  needBundle();
  if (name === '@babel/core') return () => internals.core;
  if (name === '@babel/helper-import-to-platform-api') return platformApiHelper;
  const [, kind, short] = /^@babel\/(?:(plugin|preset)-)?([\w-]+)$/.exec(name) ?? [];
  if (short === undefined) return undefined;
  if (kind === undefined)
    return Object.hasOwn(internals.packages, short) ? () => internals.packages[short] : undefined;
  if (major === 7 && kind === 'plugin' && STANDARD_SYNTAX.test(short))
    return () => ({ default: () => ({ name: short }) });
  if (name === '@babel/plugin-transform-react-pure-annotations')
    return () => ({ default: internals.transformReactPure });
  if (kind === 'plugin' && short.startsWith('bugfix-')) {
    const load = internals.availablePlugins$1[short.replace('bugfix-', 'bugfix/transform-')];
    return load && (() => ({ default: load() }));
  }
  const table = kind === 'plugin' ? internals.availablePlugins : internals.availablePresets;
  const key = short === 'proposal-dynamic-import' ? 'transform-dynamic-import' : short;
  return Object.hasOwn(table, key)
    ? () => ({ default: table[key].default ?? table[key] })
    : undefined;
}

/** @param {string} name a package's full name */
export const isBundled = (name) => loaderOf(name) !== undefined;

/** @param {string} method of Babel's `ImportInjector` */
const addImport =
  (method) =>
  (/** @type {unknown} */ path, /** @type {unknown[]} */ ...args) =>
    new internals.ImportInjector(path)[method](...args);

/** @param {unknown} factory */
const declare = (factory) => factory;

/** Packages that a project's own plugins often use. @type {Record<string, () => object>} */
const HELPERS = {
  '@babel/code-frame': () => ({ codeFrameColumns: internals.codeFrameColumns }),
  '@babel/helper-annotate-as-pure': () => ({ default: internals.annotateAsPure }),
  '@babel/helper-module-imports': () => ({
    addDefault: addImport('addDefault'),
    addNamed: addImport('addNamed'),
    addNamespace: addImport('addNamespace'),
    addSideEffect: addImport('addSideEffect'),
    isModule: internals.isModule,
    ImportInjector: internals.ImportInjector,
  }),
  '@babel/helper-plugin-utils': () => ({ declare, declarePreset: declare }),
};

/** Like {@link loaderOf}, for what serves only where the project has none installed. @param {string} request */
function spareOf(request) {
  if (Object.hasOwn(HELPERS, request)) return HELPERS[request];
  const name = /^(@babel\/.*)\/package\.json$/.exec(request)?.[1];
  return name && isBundled(name) ? () => ({ name, version: internals.core.version }) : undefined;
}

/** @param {string} request */
export const hasSpare = (request) => spareOf(request) !== undefined;

/** @type {Map<string, any>} */
const loaded = new Map();

/** The plugins and presets among them. @type {Set<unknown>} */
const items = new Set();

/** @param {unknown} value a plugin or preset */
export const isBundledItem = (value) => items.has(value);

/** What `require` gives for a package that {@link isBundled} or {@link hasSpare}. @param {string} name */
export function bundledExports(name) {
  if (!loaded.has(name)) {
    const exports = /** @type {any} */ ((loaderOf(name) ?? spareOf(name))?.());
    if (exports.default) items.add(exports.default);
    loaded.set(
      name,
      Object.defineProperty(exports, '__esModule', { value: !name.endsWith('.json') }),
    );
  }
  return loaded.get(name);
}
