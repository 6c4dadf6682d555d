// The `assets` argument of `render`.

/**
 * @typedef {object} Manifest
 * @property {string[]} [scripts]
 * @property {string[]} [styles]
 * @property {string[]} [preloads]
 * @property {Record<string, string[]>} [chunks] the URLs that each source needs, by its path
 */

/**
 * Each render gets lists of its own, so that changing one affects no other page.
 * @param {Manifest} manifest
 */
export function assetsOf({ scripts = [], styles = [], preloads = [], chunks = {} }) {
  /** @param {string} source */
  function chunksOf(source) {
    const path = String(source).replace(/^\.?\//, '');
    return Object.hasOwn(chunks, path) ? chunks[path] : [];
  }
  return {
    scripts: scripts.slice(),
    styles: styles.slice(),
    preloads: preloads.slice(),
    /** @param {string[]} sources */
    for: (...sources) => ({
      scripts: scripts.slice(),
      styles: styles.slice(),
      preloads: [...new Set(preloads.concat(...sources.map(chunksOf)))],
    }),
  };
}
