import { build } from 'esbuild';

/**
 * Bundles the JavaScript that hosts Babel.
 * @returns {Promise<Map<string, string>>} scripts by their name in the jar; each evaluates to its exports
 */
export async function hostScripts() {
  const { outputFiles } = await build({
    entryPoints: ['src/main/resources/js/main.js'],
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'exported',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    define: { process: '{"platform": "linux"}' },
    banner: { js: '(function () {' },
    footer: { js: 'return exported;\n})()' },
  });
  return new Map([['host.js', outputFiles[0].text]]);
}
