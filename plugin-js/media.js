// The shim's side of MediaHost.java, which does all that is not AST work.

/** @typedef {import('@babel/core').types.Node} Node */
/** @typedef {Record<string, string | number | null>} Properties null for one without a value */

/**
 * @typedef {object} MediaHost
 * @property {(options: string, cwd: string) => string} configure
 * @property {(options: string, cwd: string, folder: string, requests: string) => string} load
 */

/**
 * @typedef {object} Settings the plugin's options, as Java has read them
 * @property {string} options as JSON
 * @property {string} cwd what their paths resolve against
 * @property {RegExp} ending how the specifiers of media end
 * @property {string[]} hidden the extras that stay out of the object
 * @property {string[]} warnings
 * @property {string} [error] what is wrong with an option
 */

/**
 * @typedef {object} Request a specifier that looks like media
 * @property {Node} node its literal
 * @property {string} specifier
 * @property {'import' | 'require'} condition
 */

/**
 * @typedef {object} Media
 * @property {Properties} properties all that can be imported by name
 * @property {string[]} hidden the names that are not in the object
 */

const URL = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;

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
  return { options, cwd, ending: new RegExp(`\\.(?:${choices})$`, 'i'), ...rest };
}

/** @param {Settings} settings @param {string} specifier */
export const looksLikeMedia = ({ ending }, specifier) =>
  ending.test(specifier) && !URL.test(specifier);

/**
 * Has Java work through the requests together, and throws for the first that fails.
 * @param {MediaHost} host @param {Settings} settings @param {import('@babel/core').PluginPass} pass
 * @param {Request[]} requests
 * @returns {(Media | undefined)[]} nothing for a specifier that names other than media after all
 */
export function load(host, settings, { file, filename, cwd }, requests) {
  if (requests.length === 0) return [];
  const folder = filename ? `${filename}/..` : String(file.opts.root);
  const asked = requests.map(({ specifier, condition }) => ({ specifier, condition }));
  /** @type {{properties?: Properties, error?: string, forbidden?: boolean}[]} */
  const answers = JSON.parse(
    host.load(settings.options, cwd, folder, JSON.stringify({ requests: asked })),
  );
  return answers.map(({ properties, error, forbidden }, index) => {
    if (error === undefined) return properties && { properties, hidden: settings.hidden };
    const thrown = errorAt(file.path, requests[index].node, error);
    throw forbidden ? Object.assign(thrown, { code: 'BABEL_BRIDGE_FORBIDDEN' }) : thrown;
  });
}

/** An error with a code frame. @param {import('@babel/core').NodePath} path any in the file @param {Node} node @param {string} message */
export const errorAt = (path, node, message) => path.hub.buildError(node, message, Error);
