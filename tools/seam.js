// Opens the seam of `@babel/standalone`. That is Babel's browser build: it holds the whole config
// chain, but whatever would touch the disk or the process is a stub. Each stub becomes a call to
// the hook of its name in src/main/resources/js/config/hooks.js.

const STUBS = [
  'findConfigUpwards',
  'findPackageData',
  'findRelativeConfig',
  'findRootConfig',
  'loadConfig$1',
  'resolveShowConfigPath',
  'resolvePlugin$1',
  'resolvePreset$1',
  'loadPlugin',
  'loadPreset',
  'getEnv',
  'resolveBrowserslistConfigFile',
  'readInputSourceMapFile',
  'transformFileSync',
  'transformFileAsync',
  'getRuntimePath',
  'resolveFSPath',
  'injectVirtualStackFrame',
];

/** What the hooks need of Babel's inner workings. */
const INTERNALS = [
  'availablePlugins',
  'availablePresets',
  'packages',
  'ConfigError',
  'makeConfigAPI',
  'makeWeakCacheSync',
  'pathToPattern',
  'convertSourceMap',
  'isAsync',
  'waitFor',
  'availablePlugins$1',
  'transformReactPure',
  'gatherSequenceExpressions',
  'ImportInjector',
  'isModule',
  'annotateAsPure',
  'codeFrameColumns',
  'importToPlatformApi',
  'injectParallelStaticImports',
  'buildParallelStaticImports',
];
const INTERNALS_OF_8 = ['createImportTypeAsDefaultPlugin'];

/** The bundle's text, edited only at anchors that must be there. */
class Bundle {
  /** @param {string} text @param {number} major */
  constructor(text, major) {
    this.text = text;
    this.major = major;
  }

  /** @param {string | RegExp} anchor */
  find(anchor) {
    const at = typeof anchor === 'string' ? this.text.indexOf(anchor) : this.text.search(anchor);
    if (at < 0) throw new Error(`The Babel ${this.major} bundle lacks the anchor ${anchor}`);
    return at;
  }

  /** @param {string | RegExp} anchor @param {(found: string, ...groups: string[]) => string} edit */
  replace(anchor, edit) {
    this.find(anchor);
    this.text = this.text.replaceAll(anchor, edit);
  }

  /** Removes two anchors and all between them. @param {string} first @param {string} last */
  remove(first, last) {
    this.text =
      this.text.slice(0, this.find(first)) + this.text.slice(this.find(last) + last.length);
  }

  /** Sends a top-level function's calls elsewhere. @param {string} name @param {string} target */
  redirect(name, target) {
    const start = this.find(new RegExp(`\\n {2}function ${name.replace('$', '\\$')} ?\\(`));
    const end = this.text.indexOf('\n  }\n', start);
    const body = `\n  function ${name}(...args) {\n    return ${target}(...args);`;
    this.text = this.text.slice(0, start) + body + this.text.slice(end);
  }

  /** The name of the top-level variable whose value holds some text. @param {string} anchor */
  variableAround(anchor) {
    const start = this.text.lastIndexOf('\n  var ', this.find(anchor)) + '\n  var '.length;
    return this.text.slice(start, this.text.indexOf(' =', start));
  }
}

/** Gives Babel the platform's `process` and `path` in place of its browser shims. @param {Bundle} bundle */
function openPlatform(bundle) {
  // Switches for Babel's own developers, some of which are read for every node.
  bundle.replace(
    /browser\$1\$1\.env(\.|\[")(BABEL_TYPES_8_BREAKING|BABEL_8_BREAKING|NODE_DEBUG|DEBUG)\b("\])?/g,
    () => 'undefined',
  );
  bundle.replace('var browser$1$1 = {', () => 'var browser$1$1 = bridgeHooks.process || {');

  const start = bundle.find('var _polyfillNode_path = ');
  const members = bundle.text
    .slice(start, bundle.text.indexOf('}', start))
    .matchAll(/ {4}(\w+): ([\w$]+)/g);
  for (const [, member, name] of members) {
    if (member === 'sep' || member === 'delimiter') {
      bundle.replace(
        `var ${name} = '${member === 'sep' ? '/' : ':'}';`,
        () => `var ${name} = bridgeHooks.path.${member};`,
      );
    } else if (member !== '__proto__' && member !== 'default') {
      bundle.redirect(name, `bridgeHooks.path.${member}`);
    }
  }
}

/** Puts browserslist's Node edition, which reads configs, in the place of the bundle's. @param {Bundle} bundle */
function openTargets(bundle) {
  // Babel 8 starts its copy on first use, which never comes. Babel 7 would unpack its tables at once.
  if (bundle.major === 7)
    bundle.remove('var require$$0$3 = [', 'var browserslist_1 = browserslist;');
  bundle.replace(
    /\bbrowserslist(?:_1|Exports)(?=\(queries, |\.findConfigFile\(|\.loadConfig\()/g,
    () => 'bridgeHooks.browserslist',
  );
  bundle.replace(
    /(\(targets, \{\n +)ignoreBrowserslistConfig: true,(?=\n +browserslistEnv: options)/g,
    (_, call) => `${call}...bridgeHooks.browserslistOptions(options, root),`,
  );
}

/** Lets a project's core-js-compat stand in for the bundle's. Babel 8 has none. @param {Bundle} bundle */
function openCoreJsTables(bundle) {
  const uses = {
    coreJsData: bundle.variableAround('\t"es.symbol": {'),
    coreJsEntries: bundle.variableAround('\t"core-js/actual": ['),
    coreJsModulesFor: bundle.variableAround('This version of `core-js-compat` works only'),
  };
  for (const [hook, name] of Object.entries(uses)) {
    bundle.replace(
      new RegExp(`(?<= = |keys\\()${name.replaceAll('$', '\\$')}(?=[;)])`, 'g'),
      () => `bridgeHooks.${hook}(${name})`,
    );
  }
}

/** Restores the arguments that the bundler dropped from calls to stubs. @param {Bundle} bundle */
function restoreArguments(bundle) {
  /** @param {string} call @param {string} missing */
  const restore = (call, missing) => bundle.replace(call, () => `${call.slice(0, -1)}${missing})`);
  restore('(resolveShowConfigPath()', 'absoluteCwd');
  restore('helperPath = resolveFSPath()', 'helperPath');
  restore('RootDir = findConfigUpwards()', 'rootDir');
  restore('targets: resolveTargets(merged)', ', absoluteRootDir');
  restore('return resolvePlugin$1()', 'name, dirname');
  restore('return resolvePreset$1()', 'name, dirname');
  bundle.replace(
    'var ROOT_CONFIG_FILENAMES = [];',
    () => 'var ROOT_CONFIG_FILENAMES = bridgeHooks.ROOT_CONFIG_FILENAMES;',
  );
  if (bundle.major === 7) {
    restore('resolveBrowserslistConfigFile(options.browserslistConfigFile)', ', dirname');
    restore('optionsWithResolvedBrowserslistConfigFile(options)', ', dirname');
    bundle.replace(
      'throw new Error("\\"absoluteImports\\" is not supported in bundles prepared for the browser.");',
      () => 'return bridgeHooks.resolvePolyfill(dirname, moduleName, absoluteImports);',
    );
  }
}

/**
 * @param {string} text the unminified `babel.js`
 * @param {number} major
 * @returns {string} a function expression from the hooks to Babel's internals
 */
export function openSeam(text, major) {
  const bundle = new Bundle(text, major);
  restoreArguments(bundle);
  for (const name of STUBS) bundle.redirect(name, `bridgeHooks.${name.replace(/\$\d+$/, '')}`);
  bundle.replace(
    'callback(new Error("Transforming files is not supported in browsers"), null);',
    () =>
      'transformFileAsync(filename, opts === callback ? {} : opts).then((result) => callback(null, result), callback);',
  );
  openPlatform(bundle);
  openTargets(bundle);
  if (major === 7) openCoreJsTables(bundle);
  // Babel would trim stack traces that nobody sees here, at a price on every call.
  bundle.replace('var SUPPORTED = ', (found) => `${found}false && `);
  bundle.replace(
    '_proto.never = function never() {',
    (found) => `${found} bridgeHooks.onCacheNever();`,
  );
  bundle.replace(
    'externalDependencies.push(ref);',
    (found) => `${found} bridgeHooks.onExternalDependency(ref);`,
  );
  bundle.replace(
    'function normalizeFile(pluginPasses, options, code, ast) {',
    (found) => `${found} bridgeHooks.onSource();`,
  );
  bundle.replace('presets: configChain.presets.map(', (found) =>
    found.replace('configChain', '(bridgeHooks.onConfigChain(configChain), configChain)'),
  );

  const strict = "'use strict';";
  const body = bundle.text.slice(
    bundle.find(strict) + strict.length,
    bundle.find('  exports.availablePlugins = '),
  );
  const internals = [...INTERNALS, ...(major === 8 ? INTERNALS_OF_8 : [])].map(
    (name) => `get ${name}() { return ${name}; }`,
  );
  return `(function (bridgeHooks) { ${strict}
  var exports = {};${body}
  return { core: ${bundle.variableAround('get loadPartialConfigSync ')}, strayExports: exports, ${internals} };
})`;
}
