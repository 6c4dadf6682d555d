// What the loader, the configs and `fs` share in their view of the disk.
import { host, orThrow } from '../host.js';
import { path } from './path.js';

export const phase = {
  /** Whether Babel is done with configs and plugin factories, and at work on the job's source. */
  atSource: false,
  /** Whether Babel was called synchronously, and will be called again if that cannot work. */
  tryingSync: false,
  /** Whether the code that runs is known to keep nothing of what it reads. */
  forgetting: false,
};

/** @param {import('../host.js').HostFiles} files @param {string} file */
export const isLink = (files, file) =>
  files.realPath(file) !== path.join(files.realPath(path.dirname(file)), path.basename(file));

/** @param {string} kind @param {() => boolean} linked */
export const kindTests = (kind, linked) => ({
  isFile: () => kind === 'FILE' && !linked(),
  isDirectory: () => kind === 'DIRECTORY' && !linked(),
  isSymbolicLink: linked,
  isFIFO: () => false,
  isSocket: () => false,
  isBlockDevice: () => false,
  isCharacterDevice: () => false,
});

/** Queries that mean other browsers as time passes. */
const DATED_QUERY = /\blast [\d.]+ years?\b|maintained node/i;

/** For browserslist, which keeps all that it finds. Its configs may be saved in any Unicode encoding. */
export const rememberingFs = {
  existsSync: (/** @type {string} */ file) => host.remembered().kind(file) !== 'NONE',
  statSync: (/** @type {string} */ file) => kindTests(host.remembered().kind(file), () => false),
  /** @param {string} file */
  readFileSync(file) {
    const files = host.remembered();
    const text =
      path.basename(file) === 'package.json' ? files.readManifest(file) : files.readText(file);
    if (DATED_QUERY.test(text ?? '')) files.dependOnDate();
    return orThrow(files, text, 'open', file);
  },
};
