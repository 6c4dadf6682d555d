// Does the work of `bundle` or `preview` on Node, with esbuild alone.
// Usage, in an app's folder: node bundle.js bundle|preview
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** @type {typeof import('esbuild')} */
const esbuild = createRequire(resolve('package.json'))('esbuild');
const production = process.argv[2] === 'bundle';

const sides = await Promise.all(
  ['server', 'client'].map((side) =>
    esbuild.context({
      entryPoints: [`src/${side}.jsx`],
      outdir: 'peer',
      outExtension: { '.js': '.mjs' },
      bundle: true,
      format: 'esm',
      jsx: 'automatic',
      minify: production,
      sourcemap: side === 'server' || !production,
    }),
  ),
);
const build = () => Promise.all(sides.map((side) => side.rebuild()));

await build();
if (production) {
  await Promise.all(sides.map((side) => side.dispose()));
} else {
  let builds = 0;
  const server = createServer(async (_, response) => {
    await build();
    const { render } = await import(`${pathToFileURL('peer/server.mjs')}?${builds++}`);
    response.end(await new Response(await render()).text());
  }).listen(0, '127.0.0.1', () => {
    const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
    console.log(`http://127.0.0.1:${port}/`);
  });
}
