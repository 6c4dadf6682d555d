// Browserslist, as Babel calls it: to find and read a config, and to answer queries.
import { host } from '../host.js';
import { rememberingFs } from '../node/files.js';
import { createRequire, requireFile } from '../node/commonjs.js';
import { path } from '../node/path.js';
import { polyfill } from '../node/scripts.js';
import { installedThrough } from './installed.js';

/** A large package, which only `baseline` queries need. */
const baseline = {
  getCompatibleVersions: (/** @type {object} */ options) =>
    polyfill('baseline-browser-mapping').getCompatibleVersions({
      ...options,
      suppressWarnings: true,
    }),
};

/**
 * Its shared configs come from the project, and its tables from the jar.
 * @param {'browserslist' | 'browserslist-files'} script
 */
function fromJar(script) {
  const fromProject = createRequire(path.resolve('package.json'), 'a shared browserslist config');
  /** @param {string} name */
  const require = (name) => {
    if (name.startsWith('caniuse-lite/')) return polyfill(name.replace(/\.js$/, ''));
    if (name === 'baseline-browser-mapping') return baseline;
    return name === 'fs' ? rememberingFs : fromProject(name);
  };
  return polyfill(script, Object.assign(require, { resolve: fromProject.resolve }));
}

/** The one that the project's own Babel would ask. Its lock file then decides what `defaults` means. */
function installed() {
  const file = installedThrough(
    ['@babel/core', '@babel/helper-compilation-targets'],
    'browserslist',
  );
  return file && requireFile(file, "the project's browserslist");
}

/** @param {string | string[]} queries @param {object} options */
function answer(queries, options) {
  // These mean other browsers as time passes, or stand for queries that may.
  if (/\byears?\b|maintained|baseline|extends|config/i.test(String(queries)))
    host.remembered().dependOnDate();
  return (installed() ?? fromJar('browserslist'))(queries, options);
}

export const browserslist = Object.assign(answer, {
  findConfigFile: (/** @type {string} */ folder) =>
    fromJar('browserslist-files').findConfigFile(folder),
  loadConfig: (/** @type {object} */ options) => fromJar('browserslist-files').loadConfig(options),
});

/** @param {{browserslistConfigFile?: string | boolean}} options @param {string} root */
export const browserslistOptions = ({ browserslistConfigFile: file }, root) => ({
  ignoreBrowserslistConfig: file === false,
  configFile: typeof file === 'string' ? file : undefined,
  configPath: root,
});

/** @param {string} file @param {string} folder */
export const resolveBrowserslistConfigFile = (file, folder) => path.resolve(folder, file);
