// Finds the packages that the project's own Babel would use, which pnpm keeps out of its reach.
import { path } from '../node/path.js';
import { tryResolve } from '../node/resolve.js';

/**
 * @param {string[]} dependents packages, each a dependency of the one before
 * @param {string} request what the last of them requires
 * @returns {string | undefined} its path, if all are installed
 */
export function installedThrough(dependents, request) {
  let file = path.resolve('package.json');
  for (const step of [...dependents.map((name) => `${name}/package.json`), request]) {
    const found = tryResolve(step, path.dirname(file), 'require');
    if (found === undefined || !path.isAbsolute(found)) return undefined;
    file = found;
  }
  return file;
}
