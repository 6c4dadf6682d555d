// Node's `fs`, read-only.
import { host, orThrow } from '../host.js';
import { path } from './path.js';
import { polyfill } from './polyfills.js';
import { toPath } from './url.js';

/** @typedef {import('../host.js').HostFiles} HostFiles */

/** Whether Babel is done with configs and plugin factories, and at work on the job's source. */
export const phase = { atSource: false };

/** @param {string} code @param {string} reason @param {string} syscall @param {unknown} file */
const failure = (code, reason, syscall, file) =>
  Object.assign(new Error(`${code}: ${reason}, ${syscall} '${file}'`), {
    code,
    syscall,
    path: file,
  });

/** @param {HostFiles} files @param {string} file */
export const isLink = (files, file) =>
  files.realPath(file) !== path.join(files.realPath(path.dirname(file)), path.basename(file));

/** Of use with `instanceof` only. */
class Stats {}

/** @param {string} kind @param {() => boolean} linked */
const kindTests = (kind, linked) => ({
  isFile: () => kind === 'FILE' && !linked(),
  isDirectory: () => kind === 'DIRECTORY' && !linked(),
  isSymbolicLink: linked,
  isFIFO: () => false,
  isSocket: () => false,
  isBlockDevice: () => false,
  isCharacterDevice: () => false,
});

/** @param {() => HostFiles} lookUps where to ask what stands at a path. Contents are always remembered. */
function readers(lookUps) {
  const files = host.remembered();
  const absolute = (/** @type {unknown} */ file) => path.resolve(toPath(file));

  /** @param {string} syscall @param {unknown} given @returns {[string, string]} the path and its kind */
  function existing(syscall, given) {
    const file = absolute(given);
    const kind = lookUps().kind(file);
    if (kind === 'NONE') throw failure('ENOENT', 'no such file or directory', syscall, given);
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
        __proto__: Stats.prototype,
        ...kindTests(kind, () => syscall === 'lstat' && isLink(lookUps(), file)),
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
      const tests = kindTests(files.kind(file), () => isLink(lookUps(), file));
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
    /** @param {unknown} given */
    readlink(given) {
      if (isLink(lookUps(), existing('readlink', given)[0])) return realpath(given);
      throw failure('EINVAL', 'invalid argument', 'readlink', given);
    },
    stat: stat('stat'),
    lstat: stat('lstat'),
    access: (/** @type {unknown} */ given) => void existing('access', given),
    exists: (/** @type {unknown} */ given) =>
      typeof given !== 'undefined' && given !== '' && lookUps().kind(absolute(given)) !== 'NONE',
  };
}

/** @type {Map<number, {file: unknown, bytes: Uint8Array, position: number}>} */
const opened = new Map();
let lastDescriptor = 2;

/**
 * Opening a file reads it whole.
 * @param {ReturnType<typeof readers>} byPath @param {(member: string) => never} refuse
 */
function descriptors({ readFile, stat }, refuse) {
  /** @param {number} descriptor */
  function openFile(descriptor) {
    const found = opened.get(descriptor);
    if (!found) throw failure('EBADF', 'bad file descriptor', 'read', descriptor);
    return found;
  }
  return {
    /** @param {unknown} file @param {string | number} [flags] */
    open(file, flags = 'r') {
      if (flags !== 'r' && flags !== 0) refuse('open for writing');
      opened.set(++lastDescriptor, { file, bytes: readFile(file), position: 0 });
      return lastDescriptor;
    },
    /** @param {number} descriptor @param {Uint8Array} target @param {any[]} rest */
    read(descriptor, target, ...rest) {
      const {
        offset = 0,
        length = target.length - offset,
        position,
      } = rest[0] instanceof Object
        ? rest[0]
        : { offset: rest[0], length: rest[1], position: rest[2] };
      const source = openFile(descriptor);
      const moves = position == null || position < 0;
      const start = moves ? source.position : Number(position);
      const part = source.bytes.subarray(start, start + length);
      target.set(part, offset);
      if (moves) source.position += part.length;
      return part.length;
    },
    fstat: (/** @type {number} */ descriptor) => stat(openFile(descriptor).file),
    close: (/** @type {number} */ descriptor) => void opened.delete(descriptor),
  };
}

const WRITERS =
  'appendFile chmod chown copyFile cp link mkdir mkdtemp rename rm rmdir symlink truncate unlink utimes write writeFile';

/**
 * @param {() => HostFiles} lookUps
 * @param {(member: string) => never} refuse
 */
function createFs(lookUps, refuse) {
  /** @type {Record<string, any>} */
  const fs = {
    Stats,
    promises: {},
    constants: { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, O_RDONLY: 0 },
  };
  const byPath = readers(lookUps);
  const writers = WRITERS.split(' ').map((name) => [name, () => refuse(name)]);
  for (const [name, call] of /** @type {[string, Function][]} */ ([
    ...Object.entries({ ...byPath, ...descriptors(byPath, refuse) }),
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
  fs.promises.open = async () => refuse('promises.open');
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
