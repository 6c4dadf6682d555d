// `install` beside `npm ci`, on the lock file of an app with React, Vite and Tailwind.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { inTurn, launcher, run } from '../programs.js';
import { BENCH, remove, WORK } from '../projects.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const FROM = process.env.BENCH_LOCK_FOLDER ?? join(BENCH, 'app');
const NPM = ['npm', 'ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund'];

/** @returns {import('../cases.js').Row[]} */
export function install() {
  const cwd = join(WORK, 'install');
  remove(cwd);
  mkdirSync(cwd, { recursive: true });
  for (const name of ['package.json', 'package-lock.json']) {
    copyFileSync(join(FROM, name), join(cwd, name));
  }
  const contenders = [
    { command: launcher('install', '--cache-dir', 'ours'), cache: 'ours' },
    { command: [...NPM, '--prefer-offline', '--cache', 'theirs'], cache: 'theirs' },
  ];
  return ['empty', 'full'].map((state) => {
    const [ours, theirs] = inTurn(
      ROUNDS,
      contenders.map(({ command, cache }) => () => {
        remove(join(cwd, 'node_modules'));
        if (state === 'empty') remove(join(cwd, cache));
        return run(cwd, command);
      }),
    );
    return { work: `a lock file, ${state} cache`, against: '`npm ci`', ours, theirs, target: 1 };
  });
}
