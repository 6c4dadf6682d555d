// Reads config files. Errors have Babel's own words, which people search for.
//
// Babel keeps presets and plugins by the identity of the config that names them, so an unchanged
// file gives the same object again.
import JSON5 from 'json5';
import { internals, major } from '../bundle.js';
import { blameConfig } from '../errors.js';
import { host } from '../host.js';
import { isLink } from '../node/files.js';
import { path } from '../node/path.js';
import { loadDefault } from './code.js';

/** @typedef {{filepath: string, dirname: string, options: any}} ConfigFile */
/** @typedef {{envName: string, caller: object | undefined}} Asker */

/** @param {string} message @param {string} file */
const fault = (message, file) => new internals.ConfigError(message, file);

/**
 * @template T
 * @param {(text: string, file: string) => T} parse
 * @param {'readText' | 'readManifest'} read
 * @returns {(file: string) => T} a reader that parses only when the text is new
 */
function whileUnchanged(parse, read = 'readText') {
  /** @type {Map<string, {text: string, value: T}>} */
  const seen = new Map();
  return (file) => {
    const text = host.perJob()[read](file);
    if (text === null)
      throw fault(`Cannot read the file: ${JSON.parse(host.perJob().failure()).reason}`, file);
    let entry = seen.get(file);
    if (entry?.text !== text) seen.set(file, (entry = { text, value: parse(text, file) }));
    return entry.value;
  };
}

/** @param {(text: string) => any} parse @param {string} what @param {'readManifest'} [read] */
const objectReader = (parse, what, read) =>
  whileUnchanged((text, filepath) => {
    let options;
    try {
      options = parse(text);
    } catch (error) {
      throw fault(
        `Error while parsing ${what} - ${/** @type {Error} */ (error).message}`,
        filepath,
      );
    }
    if (!options) throw fault('No config detected', filepath);
    if (Array.isArray(options)) throw fault('Expected config object but found array', filepath);
    if (typeof options !== 'object')
      throw fault(`Config returned typeof ${typeof options}`, filepath);
    delete options.$schema;
    return { filepath, dirname: path.dirname(filepath), options };
  }, read);

/** Most configs are plain JSON, which the engine itself parses far quicker. @param {string} text */
function parseJson5(text) {
  try {
    return JSON.parse(text);
  } catch {
    return JSON5.parse(text);
  }
}

const readJson5 = objectReader(parseJson5, 'config');
export const readPackage = objectReader(JSON.parse, 'JSON', 'readManifest');

export const readIgnore = whileUnchanged((text, filepath) => {
  const dirname = path.dirname(filepath);
  const comment = major === 7 ? /#.*/ : /^#.*/;
  const patterns = text.split(/\r\n?|\n/).flatMap((line) => line.replace(comment, '').trim() || []);
  if (patterns.some((pattern) => pattern[0] === '!'))
    throw fault('Negation of file paths is not supported.', filepath);
  return {
    filepath,
    dirname,
    ignore: patterns.map((pattern) => internals.pathToPattern(pattern, dirname)),
  };
});

/** @type {WeakMap<object, Map<string, ConfigFile>>} */
const configFiles = new WeakMap();

/** @param {object} options @param {string} filepath */
function configFile(options, filepath) {
  const byPath = configFiles.get(options) ?? new Map();
  configFiles.set(options, byPath);
  if (!byPath.has(filepath))
    byPath.set(filepath, { filepath, dirname: path.dirname(filepath), options });
  return /** @type {ConfigFile} */ (byPath.get(filepath));
}

/** @param {unknown} value */
const isRecord = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @param {ConfigFile} manifest */
export function configInPackage({ options: { babel }, filepath }) {
  if (babel === undefined) return null;
  if (!isRecord(babel)) throw fault('.babel property must be an object', filepath);
  return configFile(babel, filepath);
}

/**
 * A linked config requires its neighbours from where it really lies. Any other keeps its path, so
 * that `__dirname` matches the sources' paths when the whole project is reached through a link.
 * @param {string} file
 */
const linkTarget = (file) =>
  isLink(host.remembered(), file) ? host.remembered().realPath(file) : file;

/** Calls a config function as often as its `api.cache` says. @type {Function | undefined} */
let callConfig;

/** @param {unknown} exported @param {Asker} asker @returns {{options: any, configured: boolean}} */
function evaluate(exported, asker) {
  if (typeof exported !== 'function') return { options: exported, configured: true };
  callConfig ??= internals.makeWeakCacheSync(
    (/** @type {Function} */ config, /** @type {any} */ cache) => ({
      options: config(internals.makeConfigAPI(cache)),
      configured: cache.configured(),
    }),
  );
  return callConfig?.(exported, asker);
}

/**
 * @param {string} file @param {Asker} asker
 * @returns {Generator<unknown, ConfigFile>}
 */
export function* readConfig(file, asker) {
  if (!/\.[cm]?[jt]s$/.test(file)) return readJson5(file);
  try {
    const { options, configured } = evaluate(
      yield* loadDefault(linkTarget(file), `the config ${file}`),
      asker,
    );
    if (!isRecord(options))
      throw fault('Configuration should be an exported JavaScript object.', file);
    if (typeof options.then === 'function') {
      throw fault(
        'You appear to be using an async configuration, which your current version of Babel does not support.',
        file,
      );
    }
    if (!configured) {
      const advice =
        'for various types of caching. Call api.cache(true), or api.cache.using(() => ...), in the config function.';
      throw fault(
        `Caching was left unconfigured. Babel's plugins, presets, and .babelrc.js files can be configured\n${advice}`,
        file,
      );
    }
    return configFile(options, file);
  } catch (error) {
    throw blameConfig(error, file);
  }
}
