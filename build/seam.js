/** The functions that the browser build stubs out, and `hooks` supplies. */
const STUBS = [
  'findConfigUpwards',
  'findPackageData',
  'findRelativeConfig',
  'findRootConfig',
  'loadConfig$1',
  'resolvePlugin$1',
  'resolvePreset$1',
  'loadPlugin',
  'loadPreset',
  'getEnv',
];

/**
 * Turns `@babel/standalone` into a script that evaluates to `(hooks) => internals`.
 * @param {string} bundle the unminified `babel.js`
 * @param {number} major
 */
export function openSeam(bundle, major) {
  /** @param {string} anchor */
  const find = (anchor) => {
    const at = bundle.indexOf(anchor);
    if (at < 0) throw new Error(`The Babel ${major} bundle lacks the anchor ${anchor}`);
    return at;
  };
  for (const name of STUBS) {
    const start = find(`\n  function ${name}(`);
    const end = bundle.indexOf('\n  }\n', start);
    const call = `return bridgeHooks.${name.replace(/\$\d+$/, '')}(...args);`;
    bundle = `${bundle.slice(0, start)}\n  function ${name}(...args) {\n    ${call}${bundle.slice(end)}`;
  }
  const rootOfPaths = "arguments[i] : '/'";
  find(rootOfPaths);
  bundle = bundle.replace(rootOfPaths, () => 'arguments[i] : browser$1$1.cwd()');
  const namespace = bundle.lastIndexOf('\n  var ', find('get loadPartialConfigSync '));
  const core = bundle.slice(namespace + 7, bundle.indexOf(' =', namespace));
  const body = bundle.slice(find("'use strict';"), find('  exports.availablePlugins = '));
  return `(function (bridgeHooks) { ${body.replace("'use strict';", "'use strict'; var exports = {};")}
  return { core: ${core}, availablePlugins, availablePresets, process: browser$1$1 };
})`;
}
