// Finds modules: what is built in or bundled here, and all else by Java's resolver.
//
// The answer is a real path, `node:` and a built-in's name, or a bundled package's name behind its
// prefix.
import { BUNDLED, hasSpare, isBundled } from '../bundle.js';
import { host } from '../host.js';
import { isBuiltin } from './builtins.js';
import { toPath } from './file-urls.js';
import { coded, refuse } from './node-errors.js';
import { inFolder, path, upFrom } from './path.js';

/** @typedef {'require' | 'import'} Mode */
/** @typedef {{path?: string, request?: string, code?: string, message?: string}} Answer */

/** `require.extensions`. A request may leave off its keys, and ".ts". @type {Record<string, Function>} */
export const extensions = Object.create(null);

/** The exports that a tool gives in the place of packages, which resolve to their names. @type {Map<string, unknown>} */
export const standIns = new Map();

/** @param {string} folder */
export const nodeModulePaths = (folder) =>
  upFrom(folder).flatMap((above) =>
    path.basename(above) === 'node_modules' ? [] : inFolder(above, 'node_modules'),
  );

/** @type {Map<string, Answer>} */
const answers = new Map();

/** @param {string} request @param {string} folder @param {Mode} mode @returns {Answer} */
function onDisk(request, folder, mode) {
  const endings = [...Object.keys(extensions), '.ts'].join('/');
  const key = `${mode} ${endings} ${folder}\0${request}`;
  let answer = answers.get(key);
  if (!answer) {
    // An import's path is decoded again, so it must stay a URL.
    const specifier =
      mode === 'import' && request.startsWith('file:')
        ? toPath(request).replace(/[%?#]/g, encodeURIComponent)
        : toPath(request);
    answer = JSON.parse(host.modules().resolve(specifier, folder, mode === 'import', endings));
    answers.set(key, /** @type {Answer} */ (answer));
  }
  return /** @type {Answer} */ (answer);
}

/** @param {string} request @returns {string | undefined} */
function inJar(request) {
  if (standIns.has(request)) return request;
  if (isBuiltin(request)) return request.startsWith('node:') ? request : `node:${request}`;
  if (!request.startsWith(BUNDLED)) return isBundled(request) ? BUNDLED + request : undefined;
  const name = request.slice(BUNDLED.length);
  return isBundled(name) || hasSpare(name) ? request : undefined;
}

/** @param {string} request @param {string} folder @param {Mode} mode @returns {string | undefined} */
export function tryResolve(request, folder, mode) {
  const own = inJar(request);
  if (own !== undefined || request.startsWith('node:') || request.startsWith(BUNDLED)) return own;
  const { path: found, request: imported } = onDisk(request, folder, mode);
  // A package's `imports` may lead to another package, which may be one of ours.
  const name = imported ?? request;
  return (imported && inJar(imported)) || (found ?? (hasSpare(name) ? BUNDLED + name : undefined));
}

/** @param {string} request */
export const unknownBuiltin = (request) =>
  coded('ERR_UNKNOWN_BUILTIN_MODULE', `No such built-in module: ${request}`);

/** Says why a request has no answer. @param {string} request @param {string} folder @param {Mode} [mode] */
export function notFound(request, folder, mode = 'require') {
  if (mode === 'import') {
    if (request.startsWith('node:')) return unknownBuiltin(request);
    if (request.startsWith('data:')) refuse('a data: URL as a module');
    if (/^(?!file:)[a-z][a-z\d+.-]+:/i.test(request))
      return coded('ERR_UNSUPPORTED_ESM_URL_SCHEME', `Only a file can be imported: ${request}`);
  }
  const { code, message = '' } = request.startsWith('node:') ? {} : onDisk(request, folder, mode);
  if (code) return coded(code, message);
  return coded(
    mode === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND',
    `Cannot find module '${request}'\nLooked from ${folder}`,
  );
}

/** @param {string} request @param {string} folder @param {Mode} mode */
export function resolve(request, folder, mode) {
  const found = tryResolve(request, folder, mode);
  if (found === undefined) throw notFound(request, folder, mode);
  return found;
}

/** @param {string} request @param {string} folder */
export const resolveRequire = (request, folder) => resolve(request, folder, 'require');

/** The `type` of the package that a folder belongs to. @param {string} folder */
export function packageType(folder) {
  const { type, code, message } = JSON.parse(host.modules().packageType(folder));
  if (code) throw coded(code, message);
  return /** @type {string | undefined} */ (type);
}
