// From a save to the new page, and an unchanged `bundle`, beside esbuild on Node with no Babel.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../peers/rounds.js';
import { inTurn, launcher, run } from '../programs.js';
import { BENCH, CHECKOUT, remove, WORK } from '../projects.js';

const ENTRIES = ['--server', 'src/server.jsx', '--client', 'src/client.jsx'];
const PEER = [process.execPath, join(BENCH, 'peers/bundle.js')];

/** @param {number} n @param {string} text */
const card = (n, text) => `import { useState } from 'react';
import styles from './card${n}.module.css';
export default function Card${n}() {
  const [count, setCount] = useState<number>(${n});
  return <button className={styles.card} onClick={() => setCount(count + 1)}>${text} {count}</button>;
}`;

/** A React app of so many components, each with a CSS module. @param {number} size */
function app(size) {
  const fixtures = join(CHECKOUT, 'test-fixtures/ssr');
  execFileSync(process.execPath, [join(CHECKOUT, 'tools/install.js')], { cwd: fixtures });
  const cwd = join(WORK, 'preview');
  remove(cwd);
  mkdirSync(join(cwd, 'src'), { recursive: true });
  symlinkSync(join(fixtures, 'node_modules'), join(cwd, 'node_modules'));
  const numbers = Array.from({ length: size }, (_, n) => n);
  const files = [
    ['../package.json', '{}'],
    ...numbers.map((n) => [`card${n}.tsx`, card(n, 'Card')]),
    ...numbers.map((n) => [`card${n}.module.css`, `.card { margin: ${n}px }`]),
    [
      'app.jsx',
      `${numbers.map((n) => `import Card${n} from './card${n}';`).join('\n')}
      export const App = () => <main>${numbers.map((n) => `<Card${n} />`).join('')}</main>;`,
    ],
    [
      'server.jsx',
      `import { renderToReadableStream } from 'react-dom/server'; import { App } from './app';
      export const render = () => renderToReadableStream(<App />);`,
    ],
    [
      'client.jsx',
      `import { hydrateRoot } from 'react-dom/client'; import { App } from './app';
      hydrateRoot(document.body, <App />);`,
    ],
  ];
  for (const [name, text] of files) writeFileSync(join(cwd, 'src', name), text);
  return cwd;
}

/**
 * The median of the later half of some edits.
 * @param {string} cwd @param {string[]} command @param {number} edits
 * @returns {Promise<import('../programs.js').Measure>}
 */
async function saveToPage(cwd, [file, ...args], edits) {
  const server = spawn(file, args, { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(server, 'exit');
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
    const url = /http:\S+/.exec(line)?.[0];
    if (url === undefined) throw new Error(`${file} did not start`);
    const times = [];
    for (let edit = 0; edit < edits; edit++) {
      await sleep(500);
      const text = `Edit${Date.now()}`;
      const start = performance.now();
      writeFileSync(join(cwd, 'src/card0.tsx'), card(0, text));
      const page = await (await fetch(url)).text();
      times.push(performance.now() - start);
      if (!page.includes(text)) throw new Error(`The page is not the new one:\n${page}`);
    }
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'));
    return { ms: median(times.slice(edits >> 1)), megabytes: Number(peak?.[1]) / 1024 };
  } finally {
    server.kill();
    await ended;
  }
}

/** @returns {Promise<import('../cases.js').Row[]>} */
export async function preview({ components = 50, edits = 30, rounds = 5 } = {}) {
  const cwd = app(components);
  const against = 'esbuild on Node';
  const bundle = launcher('bundle', ...ENTRIES, '--cache-dir', 'cache');
  run(cwd, bundle);
  const [ours, theirs] = inTurn(
    rounds,
    [bundle, [...PEER, 'bundle']].map((command) => () => run(cwd, command)),
  );
  const follow = launcher('preview', ...ENTRIES, '--port', '0', '--cache-dir', 'cache');
  return [
    { work: `unchanged \`bundle\`, ${components} components`, against, ours, theirs },
    {
      work: `\`preview\`, from save to page, ${components} components`,
      against,
      ours: await saveToPage(cwd, follow, edits),
      theirs: await saveToPage(cwd, [...PEER, 'preview'], edits),
    },
  ];
}
