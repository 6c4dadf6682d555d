// What the loader, the configs and `fs` share in their view of the disk.
import { host, orThrow } from '../host.js';
import { path } from './path.js';

export const phase = {
  /** Whether Babel is done with configs and plugin factories, and at work on the job's source. */
  atSource: false,
  /** Whether Babel was called synchronously, and will be called again if that cannot work. */
  tryingSync: false,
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

/** For browserslist, which keeps all that it finds. Its configs may be saved in any Unicode encoding. */
export const rememberingFs = {
  existsSync: (/** @type {string} */ file) => host.remembered().kind(file) !== 'NONE',
  statSync: (/** @type {string} */ file) => kindTests(host.remembered().kind(file), () => false),
  readFileSync: (/** @type {string} */ file) =>
    orThrow(host.remembered(), host.remembered().readText(file), 'open', file),
};
