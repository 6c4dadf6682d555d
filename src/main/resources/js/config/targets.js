// Gives the bundle's browserslist the file reader of its Node edition.
import { host } from '../host.js';
import { rememberingFs } from '../node/fs.js';
import { createRequire } from '../node/modules.js';
import { path } from '../node/path.js';
import { polyfill } from '../node/polyfills.js';
import { process } from '../node/process.js';

/** Its shared configs come from the project, and its tables of features and regions from the jar. */
function reader() {
  const fromProject = createRequire(path.resolve('package.json'), 'a shared browserslist config');
  /** @param {string} name */
  const require = (name) => {
    if (name.startsWith('caniuse-lite/')) return polyfill(name.replace(/\.js$/, ''));
    return name === 'fs' ? rememberingFs : fromProject(name);
  };
  return polyfill('browserslist', Object.assign(require, { resolve: fromProject.resolve }));
}

/** @type {any} */
let files;

const READERS =
  'loadQueries loadStat getStat loadConfig loadCountry loadFeature parseConfig readConfig findConfig findConfigFile clearCaches';

export const browserslistFiles = {
  ...Object.fromEntries(
    READERS.split(' ').map((name) => [
      name,
      (/** @type {unknown[]} */ ...args) => (files ??= reader())[name](...args),
    ]),
  ),
  currentNode: () => `node ${process.versions.node}`,
  // The data is part of the jar, so advice to update it with npm would mislead.
  oldDataWarning() {},
  env: process.env,
};

/** @param {{browserslistConfigFile?: string | boolean}} options @param {string} root */
export const browserslistOptions = ({ browserslistConfigFile: file }, root) => ({
  ignoreBrowserslistConfig: file === false,
  configFile: typeof file === 'string' ? file : undefined,
  configPath: root,
});

/** @param {string} file @param {string} folder */
export const resolveBrowserslistConfigFile = (file, folder) => path.resolve(folder, file);

/** Some queries mean other browsers as time passes. @param {string | string[]} queries */
export function onQueries(queries) {
  if (/\byears?\b|maintained|baseline|extends|config/i.test(String(queries)))
    host.remembered().dependOnDate();
}
