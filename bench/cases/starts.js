// What a whole process pays to start: after an edit, at a new path, and with nothing to do.
import { appendFileSync, cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { babelCli, inTurn, launcher, run } from '../programs.js';
import { project, remove, smallSources } from '../projects.js';

/** @typedef {import('../cases.js').Row} Row */

const FILES = Number(process.env.BENCH_FILES ?? 250);
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
const EXTENSIONS = ['-x', '.ts,.tsx'];
const against = '`@babel/cli`';

/** A project whose cache is full, and the commands that build it. @param {string} name */
function builtProject(name) {
  const files = smallSources(FILES);
  const cwd = project(name, files);
  const cache = ['--cache-dir', join(cwd, 'cache')];
  const ours = launcher('src', '-d', 'lib', ...EXTENSIONS, ...cache);
  const theirs = babelCli('src', '-d', 'theirs', ...EXTENSIONS);
  return { cwd, names: [...files.keys()], cache, ours, theirs };
}

/** Edits go through a daemon of this case's own, whose memory is not in the figures. @returns {Row[]} */
function edits() {
  const { cwd, names, cache, ours, theirs } = builtProject('edits');
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const daemon = { BABEL_BRIDGE_DAEMON: '1', BABEL_BRIDGE_DAEMON_DIR: folder };
  let count = 0;
  let edited = '';
  const edit = () => {
    edited = join('src', names[(count * 37) % names.length]);
    appendFileSync(join(cwd, edited), `\nedit(${count++});`);
  };
  try {
    run(cwd, ours, daemon);
    const all = inTurn(ROUNDS, [() => (edit(), run(cwd, ours, daemon)), () => run(cwd, theirs)]);
    const one = inTurn(ROUNDS, [
      () => (edit(), run(cwd, launcher(edited, '-o', 'ours.js', ...cache), daemon)),
      () => run(cwd, babelCli(edited, '-o', 'theirs.js')),
    ]);
    const work = `${FILES} small files, one edited, daemon`;
    return [
      { work, against, ours: all[0], theirs: all[1], target: 0.25 },
      {
        work: 'one edited file by itself, daemon',
        against,
        ours: one[0],
        theirs: one[1],
        target: 0.8,
      },
    ];
  } finally {
    run(cwd, launcher('--stop'), daemon);
    remove(folder);
  }
}

/** @returns {Row[]} */
function unchanged() {
  const { cwd, ours, theirs } = builtProject('unchanged');
  run(cwd, ours);
  let checkouts = 0;
  const atANewPath = () => {
    const checkout = project(`checkout-${checkouts++}`, new Map());
    cpSync(join(cwd, 'src'), join(checkout, 'src'), { recursive: true });
    const measure = run(checkout, ours);
    remove(checkout);
    return measure;
  };
  const [moved, inPlace, node] = inTurn(ROUNDS, [
    atANewPath,
    () => run(cwd, ours),
    () => run(cwd, theirs),
  ]);
  const files = `${FILES} small files`;
  return [
    { work: `${files} at a new path, no daemon`, against, ours: moved, theirs: node, target: 0.5 },
    { work: `${files} unchanged, no daemon`, against, ours: inPlace, theirs: node, target: 0.4 },
  ];
}

export const STARTS = { edits, unchanged };
