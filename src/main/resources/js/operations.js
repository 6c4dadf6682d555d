// What Java can ask of Babel. Each takes the options as JSON values and returns the reply.
import { callBabel } from './babel.js';
import { fromWire, itemToWire, pluginToWire, toWire } from './option-values.js';
import { astFromJson, toJson } from './syntax-json.js';

/** @typedef {Record<string, any>} Options */

const IGNORED = { ignored: true };

/** @param {any} result Babel's */
function transformed(result) {
  if (result === null) return IGNORED;
  return {
    code: result.code,
    map: result.map && JSON.stringify(result.map),
    ast: result.ast && toJson(result.ast),
    metadata: Object.keys(result.metadata).length > 0 ? toJson(result.metadata) : undefined,
  };
}

/** @param {Options} options @param {string} code */
export async function transform(options, code) {
  return transformed(await callBabel('transform', code, await fromWire(options)));
}

/** @param {Options} options @param {string} code @param {string} ast */
export async function transformFromAst(options, code, ast) {
  return transformed(
    await callBabel('transformFromAst', astFromJson(ast), code, await fromWire(options)),
  );
}

/** @param {Options} options @param {string} code */
export async function parse(options, code) {
  const ast = await callBabel('parse', code, await fromWire(options));
  return ast === null ? IGNORED : { ast: toJson(ast) };
}

/** @param {Options} options */
export async function loadPartialConfig(options) {
  const origin = { operation: 'loadPartialConfig', options };
  const config = await callBabel('loadPartialConfig', {
    ...(await fromWire(options)),
    showIgnoredFiles: true,
  });
  if (config === null) return IGNORED;
  const { plugins, presets, ...others } = config.options;
  /** @param {unknown[]} items @param {string} list */
  const wire = (items, list) => items.map((item, index) => itemToWire(item, origin, [list, index]));
  return {
    ignored: config.fileHandling === 'ignored',
    babelrc: config.babelrc,
    babelignore: config.babelignore,
    config: config.config,
    files: [...config.files],
    options: Object.assign({}, toWire(others, origin, []), {
      plugins: wire(plugins, 'plugins'),
      presets: wire(presets, 'presets'),
    }),
  };
}

/** @param {Options} options */
export async function loadOptions(options) {
  const sources = await loadPartialConfig(options);
  if (sources.ignored) return sources;
  const origin = { operation: 'loadOptions', options };
  const { plugins, presets, ...others } = await callBabel('loadOptions', await fromWire(options));
  return {
    ...sources,
    options: Object.assign({}, toWire(others, origin, []), {
      plugins: plugins.map((/** @type {unknown} */ plugin, /** @type {number} */ index) =>
        pluginToWire(plugin, others.cwd, origin, ['plugins', index]),
      ),
      // With passPerPreset, each further pass is left as a preset of ready plugins.
      presets: presets.map((/** @type {unknown} */ pass, /** @type {number} */ index) =>
        pluginToWire(pass, others.cwd, origin, ['presets', index]),
      ),
    }),
  };
}

/** @param {Options} options */
export async function createConfigItem(options) {
  const item = await callBabel('createConfigItem', options.request, {
    type: options.type.toLowerCase(),
  });
  return { item: itemToWire(item, { operation: 'createConfigItem', options }, []) };
}
