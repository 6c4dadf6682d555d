// `bundle` beside Vite's two builds of the same app, for the browser and for the server.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inTurn, launcher, run } from '../programs.js';
import { remove } from '../projects.js';
import { card, reactApp, vite } from '../react-app.js';

/** @typedef {import('../cases.js').Row} Row */

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const against = 'Vite 8';

const ours = () => launcher('bundle', '--cache-dir', 'cache');

/** @param {string} cwd @param {Record<string, string>} [env] */
const cold = (cwd, env) => () => {
  for (const folder of ['dist', 'cache']) remove(join(cwd, folder));
  return run(cwd, ours(), env);
};

/** @param {string} cwd */
const viteBuilds = (cwd) => () => {
  const client = run(cwd, vite('build', '--outDir', 'theirs/client'));
  const server = run(cwd, vite('build', '--ssr', 'src/server.tsx', '--outDir', 'theirs/server'));
  return { ms: client.ms + server.ms, megabytes: Math.max(client.megabytes, server.megabytes) };
};

/** @param {boolean} tailwind @param {number} target @returns {Row} */
function emptyCache(tailwind, target) {
  const cwd = reactApp('bundle', { components: 200, tailwind });
  const [mine, theirs] = inTurn(ROUNDS, [cold(cwd), viteBuilds(cwd)]);
  const work = `200 components, empty cache${tailwind ? ', Tailwind 4' : ''}`;
  return { work, against, ours: mine, theirs, target };
}

/** Each edit brings a class that the app did not have. The daemon's memory is left out. @returns {Row} */
function edited() {
  const cwd = reactApp('bundle', { components: 200, tailwind: true });
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const daemon = { BABEL_BRIDGE_DAEMON: '1', BABEL_BRIDGE_DAEMON_DIR: folder };
  let edits = 0;
  const editAndBundle = () => {
    const source = card(0, `Edit ${++edits}`).replace('flex', `flex mt-${20 + edits}`);
    writeFileSync(join(cwd, 'src/cards/Card0.tsx'), source);
    return run(cwd, ours(), daemon);
  };
  try {
    run(cwd, ours(), daemon);
    const [mine, theirs] = inTurn(ROUNDS, [editAndBundle, viteBuilds(cwd)]);
    const work = '200 components, Tailwind 4, one edited, daemon';
    return { work, against, ours: mine, theirs, target: 1 };
  } finally {
    run(cwd, launcher('--stop'), daemon);
    remove(folder);
  }
}

/** @returns {Row} */
function scale() {
  const [large, small] = inTurn(
    3,
    [1000, 100].map((components) =>
      cold(reactApp(`bundle-${components}`, { components, tailwind: true }), {
        JAVA_OPTS: '-Xmx512m',
      }),
    ),
  );
  const work = '1,000 components, Tailwind 4, empty cache, 512 MB heap';
  return { work, against: 'our own 100', ours: large, theirs: small, target: 10 };
}

/** @returns {Row[]} */
export const bundle = () => [emptyCache(false, 1.5), emptyCache(true, 4), edited(), scale()];
