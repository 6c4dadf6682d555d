// What is measured. Each case gives rows of the table.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { bundle } from './cases/bundle.js';
import { images } from './cases/images.js';
import { install } from './cases/install.js';
import { pages } from './cases/pages.js';
import { devMode } from './cases/dev-mode.js';
import { spring } from './cases/spring.js';
import { STARTS } from './cases/starts.js';
import { median } from './peers/rounds.js';
import {
  babelCli,
  inJvm,
  inNode,
  inTurn,
  launcher,
  plainGraal,
  reported,
  run,
} from './programs.js';
import {
  BENCH,
  components,
  copies,
  firstSources,
  mediaProject,
  probeProject,
  project,
  remove,
  workload,
} from './projects.js';

/**
 * @typedef {object} Row
 * @property {string} work
 * @property {string} against
 * @property {import('./programs.js').Measure} ours
 * @property {import('./programs.js').Measure} theirs
 * @property {string} [note] figures that fit no column, printed below the table
 * @property {number} [target] the largest ratio of our time to theirs that is wanted
 */

const BUILD = ['src', '-d', 'lib', '-x', '.js,.ts,.tsx'];

/**
 * A whole process, with nothing left of earlier ones.
 * @param {string} cwd @param {string[]} command @param {Record<string, string>} [env]
 */
const cold = (cwd, command, env) => () => {
  for (const folder of ['lib', 'out', 'cache']) remove(join(cwd, folder));
  return run(cwd, command, env);
};

const build = (/** @type {string[]} */ ...flags) =>
  launcher(...BUILD, '--cache-dir', 'cache', ...flags);

/** @param {string} work @param {import('./projects.js').Files} files @returns {Row[]} */
function fromEmptyCache(work, files) {
  const cwd = project('cold', files);
  const [ours, plain, node] = inTurn(
    3,
    [build(), plainGraal(), babelCli(...BUILD)].map((command) => cold(cwd, command)),
  );
  return [
    { work, against: 'plain GraalJS', ours, theirs: plain, target: 0.7 },
    { work, against: '`@babel/cli`', ours, theirs: node },
  ];
}

/**
 * Edits each file of the workload in turn, twice, and times the second round from save to output.
 * @param {string[]} command @returns {Promise<import('./programs.js').Measure>}
 */
async function editToOutput([file, ...args]) {
  const files = workload();
  const cwd = project('watch', files);
  const watcher = spawn(file, [...args, '--watch'], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    await once(watcher.stdout, 'data');
    await sleep(2000);
    const times = [];
    for (const name of [...files.keys(), ...files.keys()]) {
      /** @type {string} */
      const mark = `edit(${times.length});`;
      const start = performance.now();
      appendFileSync(join(cwd, 'src', name), `\n${mark}`);
      while (!readFileSync(join(cwd, 'lib', name.replace(/tsx$/, 'js')), 'utf8').includes(mark)) {
        if (performance.now() - start > 60_000)
          throw new Error(`${file} missed an edit of ${name}`);
        await sleep(5);
      }
      times.push(performance.now() - start);
      await sleep(200);
    }
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${watcher.pid}/status`, 'utf8'));
    return { ms: median(times.slice(files.size)), megabytes: Number(peak?.[1]) / 1024 };
  } finally {
    watcher.kill();
  }
}

/** @type {Record<string, () => Row[] | Promise<Row[]>>} */
export const CASES = {
  bundle,
  pages: () => pages(),
  'dev-mode': () => devMode(),
  spring: () => spring(),
  ...STARTS,
  install,
  images,

  rebuild() {
    const cwd = project('rebuild', firstSources(250));
    run(cwd, build());
    const [ours, theirs] = inTurn(7, [
      () => run(cwd, build()),
      () => run(cwd, babelCli(...BUILD, '-d', 'theirs')),
    ]);
    return [
      { work: 'unchanged rebuild, 250 files', against: '`@babel/cli`', ours, theirs, target: 0.5 },
    ];
  },

  repeat() {
    const cwd = project('repeat', workload());
    const ours = reported(cwd, inJvm('cached', 10));
    const theirs = reported(cwd, inNode('cached', 10));
    return [
      {
        work: 'repeated `transformFile`, per file',
        against: 'warm `transformSync`',
        ours,
        theirs,
        target: 1 / 100,
      },
    ];
  },

  probe() {
    const { readMediaAttributes } = createRequire(join(BENCH, 'package.json'))('leather');
    const cwd = probeProject((file) => {
      try {
        return readMediaAttributes(file).width > 0;
      } catch {
        return false;
      }
    });
    const [ours, theirs] = inTurn(
      3,
      [inJvm('probe', 5), inNode('probe', 5)].map((command) => () => reported(cwd, command)),
    );
    return [{ work: 'probing, per file', against: '`leather`', ours, theirs, target: 1 / 3 }];
  },

  media() {
    const cwd = mediaProject();
    const work = '1,000 media files, 1 GB';
    const against = 'the npm plugin';
    const ours = reported(cwd, inJvm('media', 40));
    const withJit = reported(cwd, inJvm('media', 90, { jit: true }));
    const again = reported(cwd, inJvm('media-again', 90, { jit: true }));
    const theirs = reported(cwd, inNode('media', 10));
    const whole = inTurn(3, [cold(cwd, build()), cold(cwd, babelCli(...BUILD))]);
    remove(cwd);
    return [
      { work: `${work}, the same \`Babel\`, JIT`, against, ours: again, theirs, target: 0.6 },
      { work: `${work}, a new \`Babel\`, JIT`, against, ours: withJit, theirs, target: 0.6 },
      { work: `${work}, a new \`Babel\`, interpreter`, against, ours, theirs, target: 0.6 },
      { work: `${work}, whole process`, against, ours: whole[0], theirs: whole[1], target: 0.6 },
    ];
  },

  first: () => fromEmptyCache('first result, empty cache', new Map([...workload()].slice(0, 1))),

  cold: () => fromEmptyCache('workload, empty cache', workload()),

  jit() {
    const cwd = project('jit', workload(), { major: 8 });
    const ours = reported(cwd, inJvm('uncached', 180, { jit: true }));
    const theirs = reported(cwd, inNode('uncached', 20));
    return [
      {
        work: 'uncached, warm, JIT, Babel 8, per file',
        against: '`@babel/core` 8',
        ours,
        theirs,
        target: 3,
      },
    ];
  },

  async watch() {
    const ours = await editToOutput(build());
    const theirs = await editToOutput(babelCli(...BUILD));
    return [{ work: '`--watch`, from save to output', against: '`@babel/cli`', ours, theirs }];
  },

  scale() {
    /** @param {import('./projects.js').Files} files */
    const inSmallHeap = (files) =>
      cold(project('scale', files), build(), { JAVA_OPTS: '-Xmx512m' })();
    return [
      {
        work: '790 files, empty cache, 512 MB heap',
        against: 'our own 79',
        ours: inSmallHeap(copies(workload(), 10)),
        theirs: inSmallHeap(workload()),
        target: 10,
      },
      {
        work: '8 files of 200 KB, likewise',
        against: 'our own 8 of 20 KB',
        ours: inSmallHeap(components(500)),
        theirs: inSmallHeap(components(50)),
        target: 10,
      },
    ];
  },
};
