// Node's `url`. File URLs are converted here, so that the large URL parser is rarely loaded.
import { path } from './path.js';
import { polyfill } from './polyfills.js';
import { windows } from './process.js';

/** @param {string} file */
export function fileHref(file) {
  const absolute = path.resolve(file) + (/[\\/]$/.test(file) ? '/' : '');
  const slashed = windows ? `/${absolute.replaceAll('\\', '/')}`.replace(/^\/\/\//, '') : absolute;
  return `file://${encodeURI(slashed).replace(/[?#]/g, encodeURIComponent)}`;
}

/** @param {string | URL} url */
export function fileURLToPath(url) {
  const [, server, pathname] = /^file:\/\/([^/]*)([^?#]*)/.exec(String(url)) ?? [];
  if (pathname === undefined) {
    throw Object.assign(new TypeError('The URL must be of scheme file'), {
      code: 'ERR_INVALID_URL_SCHEME',
    });
  }
  const file = decodeURIComponent(pathname);
  return windows ? (server ? `//${server}${file}` : file.slice(1)).replaceAll('/', '\\') : file;
}

/** A path, from any of the forms that `fs` and `createRequire` take. @param {unknown} file */
export const toPath = (file) =>
  String(file).startsWith('file:') ? fileURLToPath(String(file)) : String(file);

/** @param {string} name */
const legacy =
  (name) =>
  (/** @type {unknown[]} */ ...args) =>
    polyfill('url')[name](...args);

export const url = {
  fileURLToPath,
  pathToFileURL: (/** @type {string} */ file) => new globalThis.URL(fileHref(file)),
  parse: legacy('parse'),
  format: legacy('format'),
  resolve: legacy('resolve'),
  get URL() {
    return globalThis.URL;
  },
  get URLSearchParams() {
    return globalThis.URLSearchParams;
  },
};
