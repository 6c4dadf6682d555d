// Reads the map that a `//# sourceMappingURL=` comment names.
import { internals } from '../bundle.js';
import { host } from '../host.js';
import { inFolder, path } from '../node/path.js';

/**
 * As on Node, the map must lie in the source's package.
 * @param {string} filename @param {string} root @param {string} url
 */
export function readInputSourceMapFile(filename, root, url) {
  const files = host.perJob();
  let top = path.dirname(filename);
  const file = path.resolve(top, url);
  const isBelow = (/** @type {string} */ folder) => file.startsWith(inFolder(folder, ''));
  if (!isBelow(top)) {
    while (top !== root && files.kind(inFolder(top, 'package.json')) !== 'FILE') {
      top = path.dirname(top) === top ? root : path.dirname(top);
    }
  }
  if (!isBelow(top)) return null;
  const text = files.readSource(file);
  // Babel goes on without the map. The reason would tell what exists beyond `confineTo`.
  if (text === null) throw new Error(`${file} cannot be read`);
  return internals.convertSourceMap.fromJSON(text);
}
