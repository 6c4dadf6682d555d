// Node's `url`.
import { defineLazily, fileHref, fileURLToPath, polyfill, builtin } from '../node/shared.js';

/** @param {string} name */
const legacy = (name) => () => polyfill('url')[name];

/** @param {any} url @param {{auth?: boolean, fragment?: boolean, search?: boolean, unicode?: boolean}} [options] */
function format(url, { auth = true, fragment = true, search = true, unicode = false } = {}) {
  if (!url?.searchParams) return polyfill('url').format(url);
  const copy = new globalThis.URL(url.href);
  if (!auth) copy.username = copy.password = '';
  if (!fragment) copy.hash = '';
  if (!search) copy.search = '';
  return unicode ? copy.href.replace(copy.hostname, domainToUnicode) : copy.href;
}

/** @param {string} domain */
const domainToASCII = (domain) =>
  globalThis.URL.canParse(`ws://${domain}`) ? new globalThis.URL(`ws://${domain}`).hostname : '';

/** @param {string} domain @returns {string} */
const domainToUnicode = (domain) => builtin('punycode').toUnicode(domainToASCII(domain));

export default defineLazily(
  {
    fileURLToPath,
    pathToFileURL: (/** @type {string} */ file) => new globalThis.URL(fileHref(file)),
    format,
    domainToASCII,
    domainToUnicode,
  },
  {
    ...Object.fromEntries(
      ['parse', 'resolve', 'resolveObject', 'Url'].map((name) => [name, legacy(name)]),
    ),
    URL: () => globalThis.URL,
    URLSearchParams: () => globalThis.URLSearchParams,
  },
);
