// Node's `fs`, read-only.
import {
  builtin,
  host,
  invalidType,
  isLink,
  kindTests,
  orThrow,
  path,
  phase,
  refuse,
  toPath,
} from '../node/shared.js';

/** @param {string} code @param {string} reason @param {string} syscall @param {unknown} file */
const failure = (code, reason, syscall, file) =>
  Object.assign(new Error(`${code}: ${reason}, ${syscall} '${file}'`), {
    code,
    syscall,
    path: file,
  });

/** Of use with `instanceof` only. */
class Stats {}

/**
 * Where to ask what stands at a path. A plugin such as a module resolver looks for other files with
 * every source. Those look-ups belong to the job; to remember them would make every result depend
 * on all others' imports. Contents are remembered.
 */
const lookUps = () => (phase.atSource || phase.forgetting ? host.perJob() : host.remembered());

const contents = () => (phase.forgetting ? host.perJob() : host.remembered());

/** @param {unknown} file */
function absolute(file) {
  if (typeof file !== 'string' && !(file instanceof Object))
    throw invalidType('path', 'of type string or an instance of Buffer or URL');
  return path.resolve(toPath(file));
}

/** The bits of a mode that ask for the right to write or to run. */
const BEYOND_READING = 0b11;

/** @param {(member: string) => never} refuse */
function readers(refuse) {
  /** @param {string} syscall @param {unknown} given @returns {[string, string]} the path and its kind */
  function existing(syscall, given) {
    const file = absolute(given);
    const kind = given === '' ? 'NONE' : lookUps().kind(file);
    if (kind === 'NONE') throw failure('ENOENT', 'no such file or directory', syscall, given);
    return [file, kind];
  }

  /** Size and time are read, and so depended on, only when asked for. @param {'stat' | 'lstat'} syscall */
  const stat =
    (syscall) =>
    (
      /** @type {unknown} */ given,
      /** @type {{throwIfNoEntry?: boolean, bigint?: boolean}} */ options = {},
    ) => {
      if (options?.bigint) refuse(`${syscall} with bigint`);
      if (options?.throwIfNoEntry === false && lookUps().kind(absolute(given)) === 'NONE')
        return undefined;
      const [file, kind] = existing(syscall, given);
      function details() {
        const files = contents();
        const json = phase.forgetting ? files.statForContent(file) : files.stat(file);
        return JSON.parse(orThrow(files, json, syscall, file));
      }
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

  /** @param {unknown} given @param {any} [options] @returns {any[]} */
  function readdir(given, options) {
    const encoding = typeof options === 'string' ? options : options?.encoding;
    if (encoding && !/^utf-?8$/i.test(encoding)) refuse(`readdir with the encoding ${encoding}`);
    const folder = absolute(given);
    const files = contents();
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
    if (typeof given === 'number') refuse('readFile with a descriptor');
    const encoding = typeof options === 'string' ? options : options?.encoding;
    const files = contents();
    const read = (/** @type {string} */ charset) =>
      orThrow(files, files.read(absolute(given), charset), 'open', String(given));
    if (/^utf-?8$/i.test(encoding ?? '')) return read('UTF-8');
    const bytes = builtin('buffer').Buffer.from(read('ISO-8859-1'), 'latin1');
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
    /** @param {unknown} given */
    access(given, mode = 0) {
      existing('access', given);
      if (mode & BEYOND_READING) refuse('access with W_OK or X_OK');
    },
    exists: (/** @type {unknown} */ given) =>
      Boolean(given) &&
      given !== true &&
      typeof given !== 'number' &&
      lookUps().kind(absolute(given)) !== 'NONE',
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

/** @param {string} owner @param {string} module */
const refuser = (owner, module) => (/** @type {string} */ member) =>
  refuse(`${module}.${member}`, owner);

/** @param {Function} call */
const promised =
  (call) =>
  async (/** @type {unknown[]} */ ...args) =>
    call(...args);

/** `fs/promises`, for one config or plugin. @param {string} owner */
export function createPromises(owner) {
  const { exists, ...calls } = readers(refuser(owner, 'fs/promises'));
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, promised(call)]));
}

/** `fs`, for one config or plugin. @param {string} owner */
export function createFs(owner) {
  /** @type {Record<string, any>} */
  const fs = { Stats, promises: builtin('fs/promises', owner) };
  const byPath = readers(refuser(owner, 'fs'));
  const calls = { ...byPath, ...descriptors(byPath, refuser(owner, 'fs')) };
  for (const [name, call] of Object.entries(calls)) {
    fs[`${name}Sync`] = call;
    fs[name] = (/** @type {any[]} */ ...args) => {
      const callback = args.pop();
      promised(call)(...args).then((value) => {
        if (name === 'exists') callback(value);
        else callback(null, value, ...(name === 'read' ? [args[1]] : []));
      }, callback);
    };
  }
  fs.exists[Symbol.for('nodejs.util.promisify.custom')] = promised(byPath.exists);
  fs.realpathSync.native = fs.realpathSync;
  fs.realpath.native = fs.realpath;
  return fs;
}
