// Loads a PostCSS config, and runs its plugins. See PostCss.java, and tools.js for `tool`.
/* global exports, tool */
const path = tool.require('path');
const { env, cwd } = tool.require('process');

const TAILWIND_4 = '@tailwindcss/postcss';

// Tailwind 4 has run before PostCSS, and its plugin needs native code.
const tailwind4 = (/** @type {{base?: string}} */ { base } = {}) => ({
  postcssPlugin: TAILWIND_4,
  base,
});
tool.standIn(TAILWIND_4, Object.assign(tailwind4, { postcss: true }));

// Tailwind 3 brings these two for configs in TypeScript, which `require` reads here by itself.
tool.standIn('jiti', () => tool.require);
tool.standIn('sucrase', {});

/** @typedef {{file: string, value?: unknown}} ConfigFile */
/** @typedef {{plugins: any[], options: object, folder: string, tailwindBase?: string}} Config */
/** @typedef {{file: string, options: {nodeEnv: string}, data: {config: ConfigFile, css: string}}} Call */

/** @type {Map<string, Config>} */
const configs = new Map();

/** @param {string} name @param {string} folder */
function load(name, folder) {
  const file = tool.find(name, folder);
  if (file) return tool.load(file);
  const remedy = name.startsWith('.') ? '' : `: run \`npm i -D ${name}\``;
  throw new Error(`cannot find ${name}${remedy}`);
}

/** @param {string} file @param {string} nodeEnv */
async function evaluate(file, nodeEnv) {
  if (/\.(ya?ml|postcssrc)$/.test(file))
    return (await load('yaml', path.dirname(file))).parse(tool.readText(file));
  const exported = await tool.load(file);
  return typeof exported === 'function' ? exported({ cwd: cwd(), env: nodeEnv }) : exported;
}

/** @param {any} entry a plugin, its name, or its name and options @param {string} folder */
async function plugin(entry, folder) {
  const [given, options] = Array.isArray(entry) ? entry : [entry];
  if (!given || options === false) return undefined;
  const found =
    given === TAILWIND_4
      ? tailwind4
      : typeof given === 'string'
        ? await load(given, folder)
        : given;
  const hasOptions = options && Object.keys(options).length > 0;
  const creator = found.default ?? found;
  return hasOptions ? creator(options) : creator.postcss === true ? creator() : creator;
}

/** @param {Call} call @returns {Promise<Config>} */
async function configOf({ options: { nodeEnv }, data: { config } }) {
  env.NODE_ENV = nodeEnv;
  const key = JSON.stringify([config, nodeEnv]);
  const known = configs.get(key);
  if (known) return known;
  const file = path.resolve(config.file);
  const folder = path.dirname(file);
  const { plugins: listed = [], ...rest } = config.value ?? (await evaluate(file, nodeEnv)) ?? {};
  /** @type {Config} */
  const loaded = { plugins: [], options: {}, folder };
  for (const entry of Array.isArray(listed) ? listed : Object.entries(listed)) {
    const made = await plugin(entry, folder);
    if (made?.postcssPlugin === TAILWIND_4) loaded.tailwindBase = made.base;
    else if (made)
      loaded.plugins.push(
        made.postcssPlugin === 'tailwindcss' ? tailwind3(made, folder, nodeEnv) : made,
      );
  }
  for (const name of ['parser', 'syntax', 'stringifier']) {
    const value = typeof rest[name] === 'string' ? await load(rest[name], folder) : rest[name];
    if (value) Object.assign(loaded.options, { [name]: value });
  }
  configs.set(key, loaded);
  return loaded;
}

/**
 * Tailwind 3 reads the app's sources, and keeps each class that it has seen. Made to start afresh,
 * it keeps nothing of them, so that an edit does not cost this context. In development, where a
 * class too many does no harm, it goes on from its last run and reads only what has changed.
 * @param {{plugins: Function[]}} original @param {string} folder @param {string} nodeEnv
 */
function tailwind3(original, folder, nodeEnv) {
  const state = tool.find('tailwindcss/lib/lib/sharedState', folder);
  if (!state) return original;
  const plugins = original.plugins.map((step) => (/** @type {unknown[]} */ ...given) => {
    if (nodeEnv !== 'development') tool.require(state).sourceHashMap.clear();
    return tool.forgetting(() => step(...given));
  });
  return { ...original, plugins };
}

/** Vite brings a PostCSS, so a project may have one only through another package. @param {string} folder */
function findPostCss(folder) {
  for (const user of ['.', 'tailwindcss', 'autoprefixer', 'vite']) {
    const main = user === '.' ? path.join(folder, 'index.js') : tool.find(user, folder);
    const found = main && tool.find('postcss', path.dirname(main));
    if (found) return tool.require(found);
  }
  throw new Error('a PostCSS config needs PostCSS: run `npm i -D postcss`');
}

const IMPORT = /^(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s"')]+))(?:\s*\))?\s*(.*)$/is;
const CONDITIONS =
  /^(layer(?:\(([^)]*)\))?(?![\w-]))?\s*(?:supports(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)))?\s*(.*)$/is;

/**
 * Replaces each `@import` of a file with its rules, so that plugins see one stylesheet.
 * @param {any} root @param {string} file @param {any} postcss @param {Set<string>} seen
 */
function inline(root, file, postcss, seen) {
  for (const rule of [...root.nodes]) {
    const parts = rule.type === 'atrule' && rule.name === 'import' && IMPORT.exec(rule.params);
    if (!parts) continue;
    const stylesheet = parts[1] ?? parts[2] ?? parts[3];
    if (/^([a-z][\w+.-]*:|\/\/)/i.test(stylesheet)) continue;
    const found = tool.ask({ stylesheet, folder: path.dirname(file) });
    if (!found.file) continue;
    if (found.unreadable) throw rule.error(`${stylesheet}: ${found.unreadable}`);
    if (!/\.(p|post)?css$/i.test(found.file)) continue;
    const key = `${found.file} ${parts[4]}`;
    let nodes = [];
    if (!seen.has(key)) {
      const inner = postcss.parse(found.text, { from: found.file, map: false });
      inline(inner, found.file, postcss, seen.add(key));
      nodes = inner.nodes;
    }
    const [, layer, layerName = '', supports, media] = CONDITIONS.exec(parts[4]) ?? [];
    for (const [name, params] of [
      ['layer', layer && layerName],
      ['supports', supports],
      ['media', media || undefined],
    ])
      if (params !== undefined)
        nodes = [postcss.atRule({ name, params, source: rule.source }).append(nodes)];
    rule.replaceWith(nodes);
  }
}

/** @param {Call} call */
exports.describe = async (call) => {
  const { plugins, tailwindBase } = await configOf(call);
  return {
    hasPlugins: plugins.length > 0,
    tailwindBase: tailwindBase && path.relative(cwd(), path.resolve(tailwindBase)),
  };
};

/** @param {Call} call */
exports.process = async (call) => {
  const { file, data } = call;
  const { plugins, options, folder } = await configOf(call);
  const postcss = findPostCss(folder);
  const imports = {
    postcssPlugin: 'imports',
    Once: (/** @type {any} */ root) => inline(root, file, postcss, new Set([`${file} `])),
  };
  const result = await postcss([imports, ...plugins]).process(data.css, {
    ...options,
    from: file,
    to: file,
    map: false,
  });
  const warnings = result
    .warnings()
    .map((/** @type {any} */ { text, plugin, node, line, column }) => ({
      message: plugin ? `${plugin}: ${text}` : text,
      file: node?.source?.input.file && path.relative(cwd(), node.source.input.file),
      line,
      column,
    }));
  return { css: result.css, warnings };
};
