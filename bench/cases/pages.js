// Server rendering of test-fixtures/ssr/storefront, beside Node on the same bundle.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../peers/rounds.js';
import { javaProgram, launcher, run } from '../programs.js';
import { BENCH, CHECKOUT, remove, WORK } from '../projects.js';

const PRODUCTS = 100;
const LAST_SECONDS = 30;
/** On two cores, the JIT compiler still takes one of them after three minutes. */
const JIT_SECONDS = 270;
/** The share by which the live heap may grow under load. */
const FLAT = 0.1;

/**
 * @typedef {object} Figures
 * @property {number} firstMs from the start of the process to the first page
 * @property {number[]} msBySecond
 * @property {number[]} pagesASecond with 32 clients
 * @property {number[]} heapMegabytes
 * @property {number} wrong
 * @property {number} contextMegabytes
 * @property {number} megabytes the peak resident size
 */

/** A folder with the bundle and the props. */
export function storefront() {
  const fixtures = join(CHECKOUT, 'test-fixtures/ssr');
  execFileSync(process.execPath, [join(CHECKOUT, 'tools/install.js')], { cwd: fixtures });
  const cwd = join(WORK, 'pages');
  remove(cwd);
  mkdirSync(cwd, { recursive: true });
  const [file, ...args] = launcher('bundle', '--server', 'src/server.jsx', '--out', `${cwd}/dist`);
  execFileSync(file, args, { cwd: join(fixtures, 'storefront'), stdio: 'ignore' });
  const products = Array.from({ length: PRODUCTS }, (_, id) => ({
    id,
    name: `Brass & linen lamp, no. ${id}`,
    cents: 1990 + 137 * id,
    tags: ['brass', 'linen', 'dimmable', 'café'].slice(id % 3),
  }));
  writeFileSync(join(cwd, 'props.json'), JSON.stringify({ customer: 'Customer 0', products }));
  return cwd;
}

/** @param {string} cwd @param {string[]} command @returns {Figures} */
function figures(cwd, command) {
  const { printed, megabytes } = run(cwd, command);
  return { ...JSON.parse(printed), megabytes };
}

/** @param {Figures} of */
const warm = (of) => ({ ms: median(of.msBySecond.slice(-LAST_SECONDS)), megabytes: of.megabytes });
/** @param {Figures} of */
const first = (of) => ({ ms: of.firstMs, megabytes: of.megabytes });
/** @param {Figures} of */
const loaded = (of) => ({ ms: 1000 / median(of.pagesASecond), megabytes: of.megabytes });

/** @param {string} name @param {Figures} of @param {number} pages */
function describe(name, of, pages) {
  if (of.wrong > 0) throw new Error(`${of.wrong} pages were wrong with the ${name}`);
  // The least of two, since a JIT compilation that is under way holds megabytes for a moment.
  const early = Math.min(...of.heapMegabytes.slice(0, 2));
  const level = Math.min(...of.heapMegabytes.slice(-2)) <= (1 + FLAT) * early;
  const around = (/** @type {number} */ second) => median(of.msBySecond.slice(second, second + 5));
  const settled = of.msBySecond.findIndex((_, second) => around(second) <= 1.2 * warm(of).ms);
  return (
    `With the ${name}, a page takes ${around(8).toFixed(1)} ms after 10 s and ` +
    `${around(28).toFixed(1)} ms after 30 s, and is within a fifth of its warm time after ` +
    `${settled} s. 32 clients got ${pages} pages, none wrong, at ` +
    `${Math.round(median(of.pagesASecond))} a second. The live heap after each fifth of them was ` +
    `${of.heapMegabytes.map(Math.round).join(', ')} MiB: it ` +
    `${level ? 'levels off' : '**grows**'}. A further context takes ` +
    `${of.contextMegabytes.toFixed(1)} MiB.`
  );
}

/** @returns {import('../cases.js').Row[]} */
export function pages() {
  const cwd = storefront();
  const node = figures(cwd, [process.execPath, join(BENCH, 'peers/pages.js'), '40']);
  const jit = figures(cwd, [...javaProgram('Pages', { jit: true }), `${JIT_SECONDS}`, '20000']);
  const plain = figures(cwd, [...javaProgram('Pages'), '40', '500']);
  const against = 'Node';
  return [
    {
      work: 'a page of 50 KB, warm, JIT',
      against,
      ours: warm(jit),
      theirs: warm(node),
      target: 1.2,
      note: describe('JIT', jit, 20_000),
    },
    {
      work: 'the same, interpreter',
      against,
      ours: warm(plain),
      theirs: warm(node),
      note: describe('interpreter', plain, 500),
    },
    {
      work: '32 clients, JIT, per page',
      against: 'one Node process',
      ours: loaded(jit),
      theirs: loaded(node),
    },
    { work: 'first page, JIT', against, ours: first(jit), theirs: first(node) },
    { work: 'first page, interpreter', against, ours: first(plain), theirs: first(node) },
  ];
}
