// A build in a checkout that is new at its path, from the cache of one that was elsewhere.
import { join } from 'node:path';
import { babelCli, inTurn, launcher, run } from '../programs.js';
import { components, copies, project, remove, WORK } from '../projects.js';

const FILES = 250;
const ROUNDS = 5;
const BUILD = ['src', '-d', 'lib', '-x', '.tsx'];

/** @returns {import('../cases.js').Row[]} */
export function moved() {
  const files = new Map([...copies(components(8), Math.ceil(FILES / 8))].slice(0, FILES));
  const cache = join(WORK, 'moved-cache');
  remove(cache);
  let checkouts = 0;
  /** @param {string[]} command */
  const inNewCheckout = (command) => () => {
    const cwd = project(`moved-${checkouts++}`, files);
    const measure = run(cwd, command);
    remove(cwd);
    return measure;
  };
  const build = inNewCheckout(launcher(...BUILD, '--cache-dir', cache));
  build();
  const [ours, theirs] = inTurn(ROUNDS, [build, inNewCheckout(babelCli(...BUILD))]);
  const work = `${FILES} files of 3 KB at a new path, no daemon`;
  return [{ work, against: '`@babel/cli`', ours, theirs, target: 0.5 }];
}
