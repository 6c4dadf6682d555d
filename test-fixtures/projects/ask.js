// Puts cases to Node's Babel. record.js runs this in a process with the cases' cwd and environment.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { format } from 'node:util';

const { root, cases, output } = JSON.parse(readFileSync(0, 'utf8'));
const babel = createRequire(join(root, 'ask.js'))('@babel/core');

let printed;
const printTo =
  (stream) =>
  (...parts) =>
    (printed[stream] ??= []).push(format(...parts));
console.log = console.info = printTo('log');
console.warn = console.error = printTo('warnings');

/** As babel-bridge does, this calls the synchronous API unless a case needs the other. */
let flavour;
const call = (name, ...args) => babel[name + flavour](...args);

const item = ({ name, options, dirname, file }) => ({ name, options, dirname, file });

const CALLS = {
  async transform(code, options) {
    const result = await call('transform', code, options);
    if (result === null) return { ignored: true };
    return {
      code: result.code ?? '',
      map: result.map ?? undefined,
      ast: result.ast ?? undefined,
      metadata: Object.keys(result.metadata).length > 0 ? result.metadata : undefined,
    };
  },
  parse: async (code, options) => ({ ast: await call('parse', code, options) }),
  async transformFromAst(code, options) {
    const ast = await call('parse', code, options);
    return { code: (await call('transformFromAst', ast, code, options)).code };
  },
  async loadPartialConfig(_code, options) {
    const config = await call('loadPartialConfig', options);
    if (config === null) return { ignored: true };
    const { plugins, presets } = config.options;
    return {
      babelrc: config.babelrc ?? null,
      babelignore: config.babelignore ?? null,
      config: config.config ?? null,
      files: [...config.files],
      hasFilesystemConfig: config.hasFilesystemConfig(),
      ignored: false,
      options: { ...config.options, plugins: plugins.map(item), presets: presets.map(item) },
    };
  },
  async loadOptions(_code, options) {
    const { plugins } = await call('loadOptions', options);
    return { plugins: plugins.map(({ key }) => key) };
  },
};

const answers = {};
for (const { id, project, filename, $call = 'transform', $async, ...rest } of cases) {
  const cwd = join(root, 'projects', project);
  const file = join(cwd, filename);
  const options = Object.fromEntries(Object.entries(rest).filter(([name]) => name[0] !== '$'));
  options.cwd = join(cwd, options.cwd ?? '.');
  if (filename !== '-') options.filename = file;
  printed = {};
  flavour = $async ? 'Async' : 'Sync';
  const code = existsSync(file) ? readFileSync(file, 'utf8') : 'start();';
  try {
    answers[id] = { ...(await CALLS[$call](code, options)), ...printed };
  } catch (error) {
    answers[id] = { error: error.message };
  }
}

function describe(_key, value) {
  if (typeof value === 'function') return `[Function: ${value.name || 'anonymous'}]`;
  return value instanceof RegExp ? String(value) : value;
}
writeFileSync(output, JSON.stringify(answers, describe));
