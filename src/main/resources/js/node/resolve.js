// Finds modules as Node does: https://nodejs.org/api/modules.html#all-together
//
// The answer is a real path, `node:` and a built-in's name, or a bundled package's name behind its
// prefix. ES modules may leave out extensions too, as TypeScript configs do.
import { exports as exported, imports as imported } from 'resolve.exports';
import { BUNDLED, hasSpare, isBundled } from '../bundle.js';
import { host, orThrow } from '../host.js';
import { BUILTIN_NAMES } from './builtins.js';
import { inFolder, path, upFrom } from './path.js';
import { toPath } from './url.js';

/** @typedef {'require' | 'import'} Mode */

const EXTENSIONS = ['.js', '.json', '.node', '.ts'];
const PACKAGE_REQUEST = /^((?:@[^/]+\/)?[^/]*)(.*)$/s;
const files = host.remembered();

/** @type {Map<string, any>} */
const manifests = new Map();

/** A folder's package.json. @param {string} folder @returns {any} */
function manifestIn(folder) {
  if (!manifests.has(folder)) {
    const file = inFolder(folder, 'package.json');
    manifests.set(folder, files.kind(file) === 'FILE' ? readJson(file) : undefined);
  }
  return manifests.get(folder);
}

/** @param {string} file */
export function readJson(file) {
  const text = orThrow(files, files.readText(file), 'open', file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${file}: ${/** @type {Error} */ (error).message}`);
  }
}

/** The package that a folder belongs to. @param {string} folder */
export function packageAround(folder) {
  const root = upFrom(folder).find(
    (above) => path.basename(above) === 'node_modules' || manifestIn(above),
  );
  return root === undefined ? undefined : { root, manifest: manifestIn(root) ?? {} };
}

/** @param {string} folder */
export const nodeModulePaths = (folder) =>
  upFrom(folder).flatMap((above) =>
    path.basename(above) === 'node_modules' ? [] : inFolder(above, 'node_modules'),
  );

/** @param {string} file */
const asFile = (file) =>
  [file, ...EXTENSIONS.map((end) => file + end)].find(
    (candidate) => files.kind(candidate) === 'FILE',
  );

/** @param {string} folder */
function asFolder(folder) {
  if (files.kind(folder) !== 'DIRECTORY') return undefined;
  const { main } = manifestIn(folder) ?? {};
  const entry = typeof main === 'string' && main !== '' ? path.resolve(folder, main) : undefined;
  return (
    (entry && (asFile(entry) ?? asFile(inFolder(entry, 'index')))) ??
    asFile(inFolder(folder, 'index'))
  );
}

/**
 * What a package's `exports` or `imports` name for an entry.
 * @param {typeof exported | typeof imported} map @param {string} root @param {string} entry @param {Mode} mode
 */
function targetsOf(map, root, entry, mode) {
  try {
    return map(manifestIn(root), entry, { require: mode === 'require' }) ?? [];
  } catch {
    return [];
  }
}

/** The first of those that exists. @type {(...args: Parameters<typeof targetsOf>) => string | undefined} */
function mapped(map, root, entry, mode) {
  for (const target of targetsOf(map, root, entry, mode)) {
    const found = target.startsWith('./')
      ? asFile(path.join(root, target))
      : tryResolve(target, root, mode);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** @param {string} request @param {string} folder @param {Mode} mode @returns {string | undefined} */
function search(request, folder, mode) {
  if (path.isAbsolute(request) || /^\.\.?($|[\\/])/.test(request)) {
    const target = path.resolve(folder, request);
    return (/(^|[\\/])\.{0,2}$/.test(request) ? undefined : asFile(target)) ?? asFolder(target);
  }
  const own = packageAround(folder);
  if (request.startsWith('#'))
    return own?.manifest.imports && mapped(imported, own.root, request, mode);
  const [, name, subpath] = PACKAGE_REQUEST.exec(request) ?? [];
  if (own?.manifest.name === name && own?.manifest.exports)
    return mapped(exported, own.root, `.${subpath}`, mode);
  const extra = (files.variable('NODE_PATH') ?? '').split(path.delimiter).filter(Boolean);
  for (const modules of [
    ...nodeModulePaths(folder),
    ...extra.map((entry) => path.resolve(entry)),
  ]) {
    if (files.kind(modules) !== 'DIRECTORY') continue;
    const root = path.join(modules, name);
    if (manifestIn(root)?.exports != null) return mapped(exported, root, `.${subpath}`, mode);
    const found = asFile(path.join(modules, request)) ?? asFolder(path.join(modules, request));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** @type {Map<string, string | undefined>} */
const answers = new Map();

/** @param {string} request @param {string} folder @param {Mode} mode @returns {string | undefined} */
export function tryResolve(request, folder, mode) {
  if (request.startsWith('node:')) return request;
  if (BUILTIN_NAMES.includes(request)) return `node:${request}`;
  if (request.startsWith(BUNDLED)) {
    const name = request.slice(BUNDLED.length);
    return isBundled(name) || hasSpare(name) ? request : undefined;
  }
  if (isBundled(request)) return BUNDLED + request;
  const key = `${mode} ${folder}\0${request}`;
  if (!answers.has(key)) {
    const found = search(toPath(request), folder, mode);
    answers.set(key, found && path.isAbsolute(found) ? files.realPath(found) : found);
  }
  return answers.get(key) ?? (hasSpare(request) ? BUNDLED + request : undefined);
}

/** Says why a request has no answer. @param {string} request @param {string} folder */
export function notFound(request, folder) {
  const [, name, subpath] = PACKAGE_REQUEST.exec(request) ?? [];
  const root =
    /^[\w@]/.test(name) && !path.isAbsolute(request)
      ? nodeModulePaths(folder)
          .map((modules) => path.join(modules, name))
          .find(manifestIn)
      : undefined;
  if (
    root &&
    manifestIn(root).exports != null &&
    targetsOf(exported, root, `.${subpath}`, 'require').length === 0
  ) {
    const what = subpath
      ? `Package subpath '.${subpath}' is not defined by "exports"`
      : 'No "exports" main defined';
    return Object.assign(new Error(`${what} in ${inFolder(root, 'package.json')}`), {
      code: 'ERR_PACKAGE_PATH_NOT_EXPORTED',
    });
  }
  return Object.assign(new Error(`Cannot find module '${request}'\nLooked from ${folder}`), {
    code: 'MODULE_NOT_FOUND',
  });
}

/** @param {string} request @param {string} folder @param {Mode} mode */
export function resolve(request, folder, mode) {
  const found = tryResolve(request, folder, mode);
  if (found === undefined) throw notFound(request, folder);
  return found;
}

/** @param {string} request @param {string} folder */
export const resolveRequire = (request, folder) => resolve(request, folder, 'require');
