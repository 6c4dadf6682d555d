// Finds the config files that apply to a source file. Babel merges what is found.
//
// Every job looks anew, so that it sees a file that has come or gone, and records having looked.
// Babel drives these generators, which pause only for a module with top-level await.
/* eslint-disable require-yield */
import { internals } from '../bundle.js';
import { host } from '../host.js';
import { inFolder, path, upFrom } from '../node/path.js';
import { process } from '../node/process.js';
import { resolveRequire } from '../node/resolve.js';
import { configInPackage, readConfig, readIgnore, readPackage } from './readers.js';

/** @typedef {import('./readers.js').ConfigFile} ConfigFile */

export const ROOT_CONFIG_FILENAMES = ['js', 'cjs', 'mjs', 'json', 'cts', 'ts', 'mts'].map(
  (end) => `babel.config.${end}`,
);
const RELATIVE_CONFIG_FILENAMES = ['', '.js', '.cjs', '.mjs', '.json', '.cts'].map(
  (end) => `.babelrc${end}`,
);

/** @param {string} file */
const isFile = (file) => host.perJob().kind(file) === 'FILE';

/** The nearest folder with a project-wide config. @param {string} start */
export const findConfigUpwards = (start) =>
  upFrom(start).find((folder) =>
    ROOT_CONFIG_FILENAMES.some((name) => isFile(inFolder(folder, name))),
  ) ?? null;

/** The folders from a file up to the top of its package. @param {string} filepath */
export function* findPackageData(filepath) {
  const directories = [];
  let folder = path.dirname(filepath);
  while (path.basename(folder) !== 'node_modules') {
    directories.push(folder);
    const manifest = inFolder(folder, 'package.json');
    if (isFile(manifest))
      return { filepath, directories, pkg: readPackage(manifest), isPackage: true };
    const parent = path.dirname(folder);
    if (parent === folder) return { filepath, directories, pkg: null, isPackage: false };
    folder = parent;
  }
  return { filepath, directories, pkg: null, isPackage: true };
}

/**
 * @param {{directories: string[], pkg: ConfigFile | null}} packageData
 * @param {string} envName @param {object | undefined} caller
 */
export function* findRelativeConfig({ directories, pkg }, envName, caller) {
  /** @type {ConfigFile | null} */
  let config = null;
  let ignore = null;
  for (const folder of directories) {
    config ??= yield* onlyConfig(
      folder,
      RELATIVE_CONFIG_FILENAMES,
      { envName, caller },
      pkg?.dirname === folder ? configInPackage(pkg) : null,
    );
    const list = inFolder(folder, '.babelignore');
    if (!ignore && isFile(list)) ignore = readIgnore(list);
  }
  return { config, ignore };
}

/** @param {string} folder @param {string} envName @param {object | undefined} caller */
export const findRootConfig = (folder, envName, caller) =>
  onlyConfig(folder, ROOT_CONFIG_FILENAMES, { envName, caller }, null);

/**
 * @param {string} folder @param {string[]} names
 * @param {import('./readers.js').Asker} asker @param {ConfigFile | null} found
 */
function* onlyConfig(folder, names, asker, found) {
  for (const file of names.map((name) => inFolder(folder, name)).filter(isFile)) {
    const config = yield* readConfig(file, asker);
    if (found) {
      const both = ` - ${path.basename(found.filepath)}\n - ${file}\nfrom ${folder}`;
      throw new internals.ConfigError(
        `Multiple configuration files found. Please remove one:\n${both}`,
      );
    }
    found = config;
  }
  return found;
}

/**
 * A config named by `configFile` or `extends`.
 * @param {string} name @param {string} folder @param {string} envName @param {object | undefined} caller
 */
export const loadConfig = (name, folder, envName, caller) =>
  readConfig(resolveRequire(name, folder), { envName, caller });

/** @param {string} cwd */
export function* resolveShowConfigPath(cwd) {
  const wanted = process.env.BABEL_SHOW_CONFIG_FOR;
  if (wanted === undefined) return null;
  const file = path.resolve(cwd, wanted);
  const kind = host.perJob().kind(file);
  if (kind === 'NONE') throw new Error(`ENOENT: no such file or directory, stat '${file}'`);
  if (kind === 'DIRECTORY') {
    throw new Error(
      `${file}: BABEL_SHOW_CONFIG_FOR must refer to a regular file, directories are not supported.`,
    );
  }
  return file;
}
