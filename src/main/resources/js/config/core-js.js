// The tables by which `useBuiltIns` picks polyfills: the project's own, or else the bundle's.
// Each hook is given the bundle's, when the part of Babel that needs it first loads.
import { requireFile } from '../node/commonjs.js';
import { path } from '../node/path.js';
import { installedThrough } from './installed.js';

const DEPENDENTS = [
  ['@babel/preset-env', 'babel-plugin-polyfill-corejs3'],
  ['@babel/preset-env'],
  ['@babel/plugin-transform-runtime', 'babel-plugin-polyfill-corejs3'],
  [],
];

/** @param {string} name a file of core-js-compat @returns {any} */
function installed(name) {
  for (const dependents of DEPENDENTS) {
    const data = installedThrough(dependents, 'core-js-compat/data.json');
    if (data) return requireFile(path.join(data, '..', name), "the project's core-js-compat");
  }
  return undefined;
}

/**
 * Which browsers lack what. Babel warns of a polyfill that it knows and an older table does not, so
 * the bundle's entry stands in. The project's list of modules still keeps it from being added.
 * @param {object} bundled
 */
export function coreJsData(bundled) {
  const own = installed('data.json');
  return own ? { ...own, ...bundled, ...own } : bundled;
}

/** @param {object} bundled */
export const coreJsEntries = (bundled) => installed('entries.json') ?? bundled;

/** @param {Function} bundled */
export const coreJsModulesFor = (bundled) =>
  installed('get-modules-list-for-target-version.js') ?? bundled;
