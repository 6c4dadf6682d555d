// Node's `fs`, read-only.
import { host, orThrow } from '../host.js';
import { path } from './path.js';
import { polyfill } from './polyfills.js';
import { toPath } from './url.js';

/** @typedef {import('../host.js').HostFiles} HostFiles */

/** Whether Babel is done with configs and plugin factories, and at work on the job's source. */
export const phase = { atSource: false };

/** @param {string} syscall @param {string} file */
const missing = (syscall, file) =>
  Object.assign(new Error(`ENOENT: no such file or directory, ${syscall} '${file}'`), {
    code: 'ENOENT',
    syscall,
    path: file,
  });

/** @param {string} kind @param {() => boolean} isLink */
const kindTests = (kind, isLink) => ({
  isFile: () => kind === 'FILE' && !isLink(),
  isDirectory: () => kind === 'DIRECTORY' && !isLink(),
  isSymbolicLink: isLink,
  isFIFO: () => false,
  isSocket: () => false,
  isBlockDevice: () => false,
  isCharacterDevice: () => false,
});

/** @param {() => HostFiles} lookUps where to ask what stands at a path. Contents are always remembered. */
function readers(lookUps) {
  const files = host.remembered();
  const absolute = (/** @type {unknown} */ file) => path.resolve(toPath(file));

  /** @param {string} file */
  function isLink(file) {
    const inRealFolder = path.join(lookUps().realPath(path.dirname(file)), path.basename(file));
    return lookUps().realPath(file) !== inRealFolder;
  }

  /** @param {string} syscall @param {unknown} given @returns {[string, string]} the path and its kind */
  function existing(syscall, given) {
    const file = absolute(given);
    const kind = lookUps().kind(file);
    if (kind === 'NONE') throw missing(syscall, String(given));
    return [file, kind];
  }

  /** Size and time are read, and so depended on, only when asked for. @param {'stat' | 'lstat'} syscall */
  const stat =
    (syscall) =>
    (/** @type {unknown} */ given, /** @type {{throwIfNoEntry?: boolean}} */ options = {}) => {
      if (options?.throwIfNoEntry === false && lookUps().kind(absolute(given)) === 'NONE')
        return undefined;
      const [file, kind] = existing(syscall, given);
      const details = () => JSON.parse(orThrow(files, files.stat(file), syscall, file));
      return {
        ...kindTests(kind, () => syscall === 'lstat' && isLink(file)),
        mode: kind === 'FILE' ? 0o100644 : 0o40755,
        get size() {
          return details().size;
        },
        get mtimeMs() {
          return details().mtimeMs;
        },
        get mtime() {
          return new Date(details().mtimeMs);
        },
      };
    };

  /** @param {unknown} given @param {{withFileTypes?: boolean, recursive?: boolean}} [options] @returns {any[]} */
  function readdir(given, options) {
    const folder = absolute(given);
    /** @type {string[]} */
    const names = JSON.parse(orThrow(files, files.list(folder), 'scandir', String(given)));
    return names.flatMap((name) => {
      if (!options?.withFileTypes && !options?.recursive) return name;
      const file = path.join(folder, name);
      const tests = kindTests(files.kind(file), () => isLink(file));
      const below = options.recursive && tests.isDirectory() ? readdir(file, options) : [];
      return options.withFileTypes
        ? [{ name, parentPath: folder, path: folder, ...tests }, ...below]
        : [name, ...below.map((inner) => path.join(name, inner))];
    });
  }

  /** @param {unknown} given @param {string | {encoding?: string} | null} [options] */
  function readFile(given, options) {
    const encoding = typeof options === 'string' ? options : options?.encoding;
    const read = (/** @type {string} */ charset) =>
      orThrow(files, files.read(absolute(given), charset), 'open', String(given));
    if (/^utf-?8$/i.test(encoding ?? '')) return read('UTF-8');
    const bytes = polyfill('buffer').Buffer.from(read('ISO-8859-1'), 'latin1');
    return encoding ? bytes.toString(encoding) : bytes;
  }

  const realpath = (/** @type {unknown} */ given) =>
    lookUps().realPath(existing('realpath', given)[0]);
  return {
    readFile,
    readdir,
    realpath,
    readlink: realpath,
    stat: stat('stat'),
    lstat: stat('lstat'),
    access: (/** @type {unknown} */ given) => void existing('access', given),
    exists: (/** @type {unknown} */ given) =>
      typeof given !== 'undefined' && given !== '' && lookUps().kind(absolute(given)) !== 'NONE',
  };
}

const WRITERS =
  'appendFile chmod chown close copyFile cp link mkdir mkdtemp open read rename rm rmdir symlink truncate unlink utimes write writeFile';

/**
 * @param {() => HostFiles} lookUps
 * @param {(member: string) => never} refuse
 */
function createFs(lookUps, refuse) {
  /** @type {Record<string, any>} */
  const fs = { promises: {}, constants: { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, O_RDONLY: 0 } };
  const writers = WRITERS.split(' ').map((name) => [name, () => refuse(name)]);
  for (const [name, call] of /** @type {[string, Function][]} */ ([
    ...Object.entries(readers(lookUps)),
    ...writers,
  ])) {
    fs[`${name}Sync`] = call;
    fs.promises[name] = async (/** @type {unknown[]} */ ...args) => call(...args);
    fs[name] = (/** @type {any[]} */ ...args) => {
      const callback = args.pop();
      fs.promises[name](...args).then(
        (/** @type {unknown} */ value) =>
          name === 'exists' ? callback(value) : callback(null, value),
        callback,
      );
    };
  }
  for (const name of ['createReadStream', 'createWriteStream', 'watch', 'watchFile'])
    fs[name] = () => refuse(name);
  fs.realpathSync.native = fs.realpathSync;
  fs.realpath.native = fs.realpath;
  return fs;
}

/**
 * A plugin such as a module resolver looks for other files with every source. Those look-ups belong
 * to the job; to remember them would make every result depend on all others' imports.
 * @param {(member: string) => never} refuse
 */
export const pluginFs = (refuse) =>
  createFs(() => (phase.atSource ? host.perJob() : host.remembered()), refuse);

/** For browserslist, which keeps all that it finds. Its configs may be saved in any Unicode encoding. */
export const rememberingFs = {
  existsSync: (/** @type {string} */ file) => host.remembered().kind(file) !== 'NONE',
  statSync: (/** @type {string} */ file) => kindTests(host.remembered().kind(file), () => false),
  readFileSync: (/** @type {string} */ file) =>
    orThrow(host.remembered(), host.remembered().readText(file), 'open', file),
};
