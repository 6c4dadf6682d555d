// Bundles the JavaScript that hosts Babel, and the npm packages that stand in for Node's built-ins.
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

const SOURCES = 'src/main/resources/js';

/** Packages get these through `require`, so that there is one of each. */
const SHARED = [
  'abort-controller',
  'baseline-browser-mapping',
  'buffer',
  'events',
  'fs',
  'path',
  'process',
  'string_decoder',
  'caniuse-lite/data/*',
];

/** Scripts by their name in the jar, and the modules that each holds. It exports the last. */
const POLYFILLS = {
  'baseline-browser-mapping': 'baseline-browser-mapping',
  browserslist: 'browserslist',
  'browserslist-files': 'browserslist/node.js',
  buffer: 'buffer/',
  'dom-exception': 'core-js-pure/stable/dom-exception',
  'es-module-lexer': 'es-module-lexer/minimal/js',
  'event-target': 'event-target-shim',
  events: 'events/',
  inspect: 'node-inspect-extracted',
  'parse-args': '@pkgjs/parseargs',
  punycode: 'punycode/punycode.js',
  'readable-stream': 'readable-stream/lib/stream.js',
  string_decoder: 'string_decoder/',
  // The package's entry for this would add its own Map and Set, and clone into those.
  'structured-clone': ['core-js-pure/modules/web.structured-clone', 'core-js-pure/internals/path'],
  url: 'url/',
  'web-streams': 'web-streams-polyfill',
  'whatwg-url': 'whatwg-url',
};

/** @param {string} body a CommonJS module */
const asFunction = (body) => `(function (module, exports, require) {${body}\n})`;

/**
 * @returns {Promise<{scripts: Map<string, string>, inputs: string[]}>} scripts by their name in the
 *   jar, and the files that went into them
 */
export async function hostScripts() {
  const scripts = new Map();
  /** @type {string[]} */
  const inputs = [];
  /** @param {import('esbuild').BuildOptions} options */
  async function bundle(options) {
    const result = await build({
      bundle: true,
      write: false,
      metafile: true,
      logLevel: 'error',
      ...options,
    });
    inputs.push(...Object.keys(result.metafile?.inputs ?? {}));
    return result.outputFiles?.[0].text;
  }

  const host = await bundle({
    entryPoints: [`${SOURCES}/main.js`],
    format: 'iife',
    globalName: 'exported',
    platform: 'neutral',
    mainFields: ['module', 'main'],
  });
  scripts.set('host.js', `(function () {${host}return exported;\n})()`);

  for (const file of readdirSync(`${SOURCES}/builtins`)) {
    const text = await bundle({
      entryPoints: [`${SOURCES}/builtins/${file}`],
      format: 'cjs',
      external: ['../node/shared.js'],
    });
    scripts.set(`builtins/${file}`, asFunction(`'use strict';${text}`));
  }

  for (const line of readFileSync('tools/node-exports.jsonl', 'utf8').trim().split('\n'))
    scripts.set(`exports/${JSON.parse(line).name}.json`, line);

  for (const [name, modules] of Object.entries(POLYFILLS)) {
    const required = [modules].flat().map((module) => `require('${module}')`);
    const text = await bundle({
      stdin: { contents: `module.exports = (${required});`, resolveDir: '.' },
      nodePaths: ['node_modules/browserslist/node_modules'],
      format: 'cjs',
      // The browser's mapping would put browserslist's stubs in the place of its file reader.
      platform: name.startsWith('browserslist') ? 'node' : 'browser',
      external: SHARED.filter((shared) => shared !== name),
      // Advice to update the jar's tables with npm would mislead.
      define: { 'process.env.BROWSERSLIST_IGNORE_OLD_DATA': 'true' },
      minifyWhitespace: true,
    });
    scripts.set(`polyfills/${name}.js`, asFunction(text ?? ''));
  }

  for (const kind of ['features', 'regions']) {
    const folder = `node_modules/caniuse-lite/data/${kind}`;
    for (const file of readdirSync(folder)) {
      scripts.set(
        `polyfills/caniuse-lite/data/${kind}/${file}`,
        asFunction(readFileSync(`${folder}/${file}`, 'utf8')),
      );
    }
  }
  return { scripts, inputs };
}
