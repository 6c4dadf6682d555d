// Drives the project's Tailwind 4. See Tailwind.java, and tools.js for `tool`.
/* global exports, tool */
const path = tool.require('path');
const cwd = tool.require('process').cwd();

/** In Tailwind's `features`: the stylesheet has a place for utilities. */
const UTILITIES = 16;

/**
 * @typedef {object} Compiled
 * @property {string} css what it was made from
 * @property {[{stylesheet: string, folder: string}, Imported][]} imports
 * @property {any} tailwind
 * @property {boolean} extended whether it has a plugin or a config
 * @property {any} compiler
 * @property {Set<string>} candidates all that it was given, which it never forgets
 * @property {string} output
 */

/** @typedef {{file?: string, text?: string, unreadable?: string}} Imported */

/** @type {Map<string, Compiled>} */
const kept = new Map();

/** @param {string} id @param {string} base */
async function loadModule(id, base) {
  const file = tool.find(id, base);
  if (!file) {
    const remedy = id.startsWith('.') ? '' : `: run npm i -D ${id}`;
    throw new Error(`cannot find \`${id}\`${remedy}`);
  }
  return { path: file, base: path.dirname(file), module: await tool.load(file) };
}

/**
 * @param {string} file @param {string} css
 * @param {string} [from] makes Tailwind track places, which costs time
 * @returns {Promise<Compiled>}
 */
async function start(file, css, from) {
  const folder = path.dirname(file);
  const main = tool.find('tailwindcss', folder) ?? 'tailwindcss';
  /** @type {Compiled['imports']} */
  const imports = [];
  /** @param {string} stylesheet @param {string} base */
  async function loadStylesheet(stylesheet, base) {
    const question = { stylesheet, folder: base };
    /** @type {Imported} */
    const found = tool.ask(question);
    imports.push([question, found]);
    if (!found.file) throw new Error(`cannot find the stylesheet \`${stylesheet}\``);
    if (found.unreadable) throw Object.assign(new Error(found.unreadable), { file: found.file });
    if (/\.s[ac]ss$/i.test(found.file))
      throw new Error(`Tailwind cannot read Sass: import \`${stylesheet}\` from a script`);
    return { path: found.file, base: path.dirname(found.file), content: found.text };
  }
  try {
    const tailwind = tool.require(main);
    let extended = false;
    const compiler = await tailwind.compile(css, {
      base: folder,
      from,
      loadStylesheet,
      loadModule(/** @type {string} */ id, /** @type {string} */ base) {
        extended = true;
        return loadModule(id, base);
      },
    });
    return { css, imports, tailwind, extended, compiler, candidates: new Set(), output: '' };
  } catch (/** @type {any} */ error) {
    if (error?.name === 'CssSyntaxError' && !from) return start(file, css, file);
    throw error?.loc ? located(error) : error;
  }
}

/** @param {{message: string, loc: [{file: string, code: string}, number]}} error */
function located({ message, loc: [{ file, code }, offset] }) {
  const lines = code.slice(0, offset).split('\n');
  const place = { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
  return Object.assign(new Error(message.slice(file.length).replace(/^[:\d]+ /, '')), place);
}

/**
 * The compiler that is kept, if its stylesheets are unchanged. To ask for them again also makes
 * this call's result depend on them.
 * @param {string} file @param {string} css
 */
function current(file, css) {
  const compiled = kept.get(file);
  kept.delete(file);
  const unchanged = (/** @type {Compiled['imports'][0]} */ [question, before]) => {
    const now = tool.ask(question);
    return now.file === before.file && now.text === before.text;
  };
  return compiled?.css === css && compiled.imports.every(unchanged) ? compiled : undefined;
}

/** Whether the output may owe something to a candidate that is gone. @param {Compiled} compiled @param {string[]} candidates */
function hasLeftovers(compiled, candidates) {
  const wanted = new Set(candidates);
  const gone = [...compiled.candidates].filter((candidate) => !wanted.has(candidate));
  if (gone.length === 0) return false;
  const plain = compiled.output.replace(/\\3(\d) /g, '$1').replaceAll('\\', '');
  return gone.some((candidate) => {
    const name = candidate.replaceAll('\\', '');
    const text = name.startsWith('--') ? name : `.${name}`;
    for (let at = plain.indexOf(text); at >= 0; at = plain.indexOf(text, at + 1))
      if (!/[\w-]/.test(plain[at + text.length])) return true;
    return false;
  });
}

/** @type {WeakMap<object, string[]>} */
const builtIn = new WeakMap();

/**
 * The names that a class can start with, or none where they cannot be known. A plugin's would cost
 * a second run of it.
 * @param {Compiled} compiled
 */
async function utilityNames({ tailwind, extended, css, imports }) {
  if (extended) return [];
  if (!builtIn.has(tailwind)) {
    const { utilities } = (await tailwind.__unstable__loadDesignSystem?.('')) ?? {};
    const names = ['static', 'functional'].flatMap((kind) => utilities?.keys?.(kind) ?? []);
    builtIn.set(tailwind, names);
  }
  const names = builtIn.get(tailwind) ?? [];
  // The function is unstable, so its answer must look as it does today.
  if (!names.includes('flex') || !names.includes('bg')) return [];
  const own = [css, ...imports.map(([, found]) => found.text ?? '')]
    .flatMap((text) => text.split('@utility').slice(1))
    .flatMap((rest) => rest.slice(0, rest.indexOf('{')).split(/\s+/));
  return [...names, ...own];
}

/**
 * Gives the `css`, or else which files to scan for `build`.
 * @param {{file: string, data: {css: string}}} call
 */
exports.compile = async ({ file, data: { css } }) => {
  const compiled = current(file, css) ?? (await start(file, css));
  const { compiler } = compiled;
  if (!(compiler.features & UTILITIES)) return { css: compiler.build([]) };
  kept.set(file, compiled);
  const { root } = compiler;
  return {
    utilities: await utilityNames(compiled),
    automatic: root !== 'none',
    root: root?.base && path.relative(cwd, path.resolve(root.base, root.pattern)),
    sources: (compiler.sources ?? compiler.globs).map(
      (/** @type {any} */ { base, pattern, negated }) => ({
        base: path.relative(cwd, base),
        pattern: pattern.replace(/^!/, ''),
        negated: negated || pattern.startsWith('!'),
      }),
    ),
  };
};

/** @param {{file: string, data: {css: string, candidates: string[]}}} call */
exports.build = async ({ file, data: { css, candidates } }) => {
  const earlier = current(file, css);
  const compiled = earlier && !hasLeftovers(earlier, candidates) ? earlier : await start(file, css);
  const added = candidates.filter((candidate) => !compiled.candidates.has(candidate));
  for (const candidate of added) compiled.candidates.add(candidate);
  compiled.output = compiled.compiler.build(added);
  kept.set(file, compiled);
  return { css: compiled.output };
};
