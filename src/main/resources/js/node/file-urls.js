// Converts between paths and file URLs without the large URL parser, which is then rarely loaded.
import { coded } from './node-errors.js';
import { path } from './path.js';
import { windows } from './process.js';

/** @param {string} file */
export function fileHref(file) {
  const absolute = path.resolve(file) + (/[^\\/][\\/]+$/.test(file) ? '/' : '');
  const slashed = windows ? `/${absolute.replaceAll('\\', '/')}`.replace(/^\/\/\//, '') : absolute;
  return `file://${encodeURI(slashed).replace(/[?#]/g, encodeURIComponent)}`;
}

/** @param {string | URL} url */
export function fileURLToPath(url) {
  const [, server, pathname] = /^file:\/\/([^/]*)([^?#]*)/.exec(String(url)) ?? [];
  if (pathname === undefined)
    throw coded('ERR_INVALID_URL_SCHEME', 'The URL must be of scheme file', TypeError);
  if (/%2f/i.test(pathname)) {
    const message = 'File URL path must not include encoded / characters';
    throw coded('ERR_INVALID_FILE_URL_PATH', message, TypeError);
  }
  if (!windows && server && server !== 'localhost')
    throw coded(
      'ERR_INVALID_FILE_URL_HOST',
      'File URL host must be "localhost" or empty',
      TypeError,
    );
  const file = decodeURIComponent(pathname);
  return windows ? (server ? `//${server}${file}` : file.slice(1)).replaceAll('/', '\\') : file;
}

/** A path, from any of the forms that `fs` and `createRequire` take. @param {unknown} file */
export const toPath = (file) =>
  String(file).startsWith('file:') ? fileURLToPath(String(file)) : String(file);
