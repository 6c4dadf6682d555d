// The shim's side of MediaHost.java, which does all that is not AST work.

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {import('./requests.js').Request} Request */
/** @typedef {Record<string, unknown>} Properties JSON values; null for one without a value */

/**
 * @typedef {object} MediaHost
 * @property {(options: string, cwd: string) => string} configure
 * @property {(options: string, cwd: string, folder: string, code: string) => void} expect
 * @property {() => string | null} finishCopying
 * @property {(options: string, cwd: string, folder: string, request: string) => string} expand
 * @property {(options: string, cwd: string, folder: string, requests: string) => string} load
 */

/**
 * @typedef {object} Settings the plugin's options, as Java has read them
 * @property {string} options as JSON
 * @property {string} cwd what their paths resolve against
 * @property {RegExp} ending how the specifiers of media end; it captures a query
 * @property {RegExp} mention finds such an ending in source text
 * @property {boolean} newUrl
 * @property {'object' | 'url' | 'both'} defaultExport
 * @property {string[]} hidden the extras that stay out of the object
 * @property {string[]} warnings
 * @property {string} [error] what is wrong with an option
 */

/**
 * @typedef {object} Media
 * @property {Properties} properties all that can be imported by name
 * @property {string[]} hidden the names that cannot be read from the default export
 * @property {'object' | 'both' | 'string' | 'bytes'} kind of the default export
 * @property {string} [content] the string, or the bytes in base64
 */

/**
 * @typedef {object} Loaded with none of these, a specifier names other than media after all
 * @property {Media} [media]
 * @property {Map<string, Media>} [files] for a computed specifier, by each value that it can have
 * @property {Error} [missing] for an optional request that names no file
 */

/** @typedef {{error?: string, missing?: boolean, forbidden?: boolean}} Failure */
/** @typedef {Failure & {properties?: Properties, content?: string}} Answer */

/** Keeps what JSON would drop or mistake, so that Java can refuse it. @param {string} _key @param {unknown} value */
function faithful(_key, value) {
  if (value === Infinity) return Number.MAX_SAFE_INTEGER;
  if (typeof value === 'function') return { '\0': 'a function' };
  const odd =
    ['symbol', 'bigint'].includes(typeof value) ||
    (typeof value === 'number' && !Number.isFinite(value)) ||
    [RegExp, Map, Set, Promise].some((kind) => value instanceof kind);
  return odd ? { '\0': String(value) } : value;
}

/** @param {MediaHost} host @param {object} given @param {string} cwd @returns {Settings} */
export function configure(host, given, cwd) {
  const options = JSON.stringify(given, faithful);
  const { extensions, ...rest } = JSON.parse(host.configure(options, cwd));
  const choices = extensions.join('|').replaceAll('.', '\\.') || '(?!)';
  const extension = `\\.(?:${choices})(\\?\\w+)?`;
  const ending = new RegExp(`${extension}$`, 'i');
  return { options, cwd, ending, mention: new RegExp(`${extension}['"\`]`, 'i'), ...rest };
}

/** @param {Settings} settings @param {Request} request @param {Answer} answer @returns {Media | undefined} */
function mediaOf({ hidden, defaultExport }, { form }, { properties, content }) {
  if (content !== undefined)
    return { properties: {}, hidden: [], kind: form === 'bytes' ? 'bytes' : 'string', content };
  if (properties === undefined) return undefined;
  if (defaultExport !== 'url') return { properties, hidden, kind: defaultExport };
  const src = String(properties.src);
  return { properties, hidden: Object.keys(properties), kind: 'string', content: src };
}

/** The folder of a source. @param {import('@babel/core').TransformOptions} options Babel's */
export const folderOf = ({ filename, root }) => (filename ? `${filename}/..` : String(root));

/** @param {import('@babel/core').BabelFile} file @param {Node} node @param {Failure} failure */
function errorFor(file, node, { error, forbidden }) {
  const made = errorAt(file.path, node, String(error));
  return forbidden ? Object.assign(made, { code: 'BABEL_BRIDGE_FORBIDDEN' }) : made;
}

/** Where each specifier is written, for the files that are still being copied. @type {WeakMap<object, Map<string, Node>>} */
const copying = new WeakMap();

/** Waits for the copies that {@link load} began, and throws for one that failed.
 * @param {MediaHost} host @param {import('@babel/core').BabelFile} file */
export function finishCopying(host, file) {
  const nodes = copying.get(file);
  const failed = nodes && host.finishCopying();
  if (!failed) return;
  const { specifier, failure } = JSON.parse(failed);
  throw errorFor(file, nodes.get(specifier) ?? file.path.node, failure);
}

/**
 * Has Java work through the requests together, and throws for the first that fails.
 * @template {Request} R
 * @param {MediaHost} host @param {Settings} settings @param {import('@babel/core').PluginPass} pass
 * @param {R[]} requests @param {(request: R) => boolean} isOptional
 * @returns {Loaded[]}
 */
export function load(host, settings, { file, cwd }, requests, isOptional) {
  if (requests.length === 0) return [];
  const folder = folderOf(file.opts);
  /** @param {'expand' | 'load'} method @param {object} question */
  const ask = (method, question) =>
    JSON.parse(host[method](settings.options, cwd, folder, JSON.stringify(question)));

  /** @type {{specifier: string, syntax: string, form: string, optional: boolean, pattern?: string}[]} */
  const asked = [];
  const ends = requests.map((request) => {
    const { parts, syntax, form } = request;
    if (parts.length === 1)
      return asked.push({ specifier: parts[0], syntax, form, optional: isOptional(request) });
    const pattern = parts.join('*');
    const found = ask('expand', { specifier: pattern, parts, syntax, form });
    if (found.error !== undefined) throw errorFor(file, request.node, found);
    // A file in the folder may be one that its package does not export.
    for (const specifier of found.specifiers)
      asked.push({ specifier, syntax, form, optional: true, pattern });
    return asked.length;
  });
  /** @type {{answers: Answer[], warnings: string[], copying: boolean}} */
  const { answers, warnings, copying: unfinished } = ask('load', { requests: asked });
  const nodes = copying.get(file) ?? new Map();
  if (unfinished) copying.set(file, nodes);
  for (const warning of warnings) console.warn(warning);

  let at = 0;
  return requests.map((request, index) => {
    /** @type {Loaded} */
    const loaded = request.parts.length === 1 ? {} : { files: new Map() };
    for (; at < ends[index]; at++) {
      const answer = answers[at];
      const { specifier, optional } = asked[at];
      if (answer.error !== undefined && !(answer.missing && optional))
        throw errorFor(file, request.node, answer);
      if (unfinished) nodes.set(specifier, request.node);
      const media = mediaOf(settings, request, answer);
      if (loaded.files) {
        if (media) loaded.files.set(specifier + request.query, media);
      } else if (answer.missing) loaded.missing = errorFor(file, request.node, answer);
      else loaded.media = media;
    }
    return loaded;
  });
}

/** An error with a code frame. @param {import('@babel/core').NodePath} path any in the file @param {Node} node @param {string} message */
export const errorAt = (path, node, message) => path.hub.buildError(node, message, Error);
