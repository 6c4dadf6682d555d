// For the options `absoluteRuntime` and `absoluteImports`, which write paths into the output.
import { path } from '../node/path.js';
import { resolveRequire, tryResolve } from '../node/resolve.js';

/** @param {string} file */
const slashed = (file) => file.replaceAll('\\', '/');

/** @param {string} name a package @param {string} folder @param {boolean | string} absolute */
export function getRuntimePath(name, folder, absolute) {
  if (absolute === false) return name;
  const from = path.resolve(folder, absolute === true ? '.' : absolute);
  const manifest = tryResolve(`${name}/package.json`, from, 'require');
  if (manifest === undefined) {
    throw Object.assign(new Error(`Failed to resolve "${name}" relative to "${from}"`), {
      code: 'BABEL_RUNTIME_NOT_FOUND',
    });
  }
  return slashed(path.dirname(manifest));
}

/** @param {string} file absolute, perhaps without its extension */
export const resolveFSPath = (file) => slashed(resolveRequire(file, path.dirname(file)));

/** @param {string} folder @param {string} request @param {true | string} absolute */
export const resolvePolyfill = (folder, request, absolute) =>
  resolveRequire(request, absolute === true ? folder : path.resolve(folder, absolute));
