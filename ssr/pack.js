// Writes the scripts that go into the ssr jar. Usage: node ssr/pack.js OUT_DIR
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licences } from '../tools/licences.js';

const outDir = resolve(process.argv[2]);
const SOURCES = 'src/main/js';
process.chdir(fileURLToPath(new URL('.', import.meta.url)));

/** @type {string[]} */
const inputs = [];

/** @param {string} name @param {string} text */
function write(name, text) {
  const file = join(outDir, name);
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

/** @param {string} entry @param {import('esbuild').BuildOptions} [more] */
async function bundle(entry, more) {
  const result = await build({
    absWorkingDir: process.cwd(),
    entryPoints: [`${SOURCES}/${entry}`],
    bundle: true,
    write: false,
    metafile: true,
    format: 'iife',
    globalName: 'exported',
    // The packages' builds for browsers only pass on what a browser has.
    platform: 'neutral',
    mainFields: ['module', 'main'],
    legalComments: 'none',
    logLevel: 'error',
    // Packages prefer Node's Buffer for its speed, which ours does not have.
    define: { 'globalThis.Buffer': 'undefined' },
    ...more,
  });
  inputs.push(...Object.keys(result.metafile?.inputs ?? {}));
  return result.outputFiles?.[0].text ?? '';
}

mkdirSync(outDir, { recursive: true });
write('runtime.js', `(function () {${await bundle('main.js')}return exported.start;\n})()`);
for (const file of readdirSync(`${SOURCES}/parts`)) {
  const alias = file === 'url.js' ? { tr46: `./${SOURCES}/ascii-domains.js` } : undefined;
  write(file, `(function (part) {${await bundle(`parts/${file}`, { alias })}return exported;\n})`);
}

const DEV = '../../dev/js';
mkdirSync(join(outDir, DEV), { recursive: true });
write(`${DEV}/server.js`, await bundle('dev/server.js'));
write(`${DEV}/connect.js`, await bundle('dev/browser/connect.js', { globalName: undefined }));
write(
  `${DEV}/runtime.js`,
  await bundle('dev/browser/main.js', {
    format: 'esm',
    globalName: undefined,
    define: { 'process.env.NODE_ENV': '"development"' },
  }),
);
write('LICENSES.txt', licences(inputs));
