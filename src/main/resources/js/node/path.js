// Node's `path` for the file system that Babel works on. The package reads the global `process`.
import { windows } from './process.js';
import { posix, win32 } from 'path-unified';

/** @type {typeof import('node:path')} */
export const path = /** @type {any} */ (Object.assign(windows ? win32 : posix, { posix, win32 }));

/** `join` for a normalised folder and a plain name, at a fraction of its cost. @param {string} folder @param {string} name */
export const inFolder = (folder, name) =>
  folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;

/** A folder and all above it. @param {string} folder @returns {string[]} */
export const upFrom = (folder) =>
  path.dirname(folder) === folder ? [folder] : [folder, ...upFrom(path.dirname(folder))];
