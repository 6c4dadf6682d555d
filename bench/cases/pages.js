// Server rendering of test-fixtures/ssr/storefront, beside Node on the same bundle.
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { median } from '../peers/rounds.js';
import { javaProgram, launcher, peakMegabytes } from '../programs.js';
import { BENCH, CHECKOUT, remove, WORK } from '../projects.js';

const PRODUCTS = 100;
const HEAP = '-Xmx512m';
/** The share by which the live heap may grow under load. */
const FLAT = 0.1;
/** The ages, in seconds, at which the JIT is held against the interpreter, and for how long. */
const EARLY_AGES = [0, 5, 10, 15, 20, 25, 30, 35];
const WINDOW = 5;

/** @typedef {{wrong: number, heapMegabytes: number[], pagesASecond: number[]}} Load */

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

/**
 * Starts a program that renders on command. It is frozen between commands, so that its compilers
 * and collectors work only in its own time.
 * @param {string} cwd @param {string[]} command
 */
async function renderer(cwd, [file, ...args]) {
  const child = spawn(file, args, { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const end = () => child.kill('SIGKILL');
  process.on('exit', end);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function answer() {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${file} ended early`);
    child.kill('SIGSTOP');
    return JSON.parse(value);
  }
  /** @param {string} command */
  function ask(command) {
    child.kill('SIGCONT');
    child.stdin.write(`${command}\n`);
    return answer();
  }
  /** @param {number} ms */
  const measure = (ms) => ({ ms, megabytes: peakMegabytes(child) });
  return { first: measure(await answer()), ask, measure, end };
}

/** @param {{jit?: boolean}} [options] */
const inJvm = (options) => javaProgram('Pages', options).toSpliced(1, 0, HEAP);

/** The mean time of the pages in some seconds. @param {number[]} msBySecond @param {number} age */
function atAge(msBySecond, age) {
  const window = msBySecond.slice(age, age + WINDOW);
  return window.length / window.reduce((pages, ms) => pages + 1 / ms, 0);
}

/** @param {string} name @param {number[]} msBySecond @param {Load} load @param {number} pages */
function describe(name, msBySecond, { wrong, heapMegabytes, pagesASecond }, pages) {
  if (wrong > 0) throw new Error(`${wrong} pages were wrong with the ${name}`);
  // The least of two, since a JIT compilation that is under way holds megabytes for a moment.
  const early = Math.min(...heapMegabytes.slice(0, 2));
  const level = Math.min(...heapMegabytes.slice(-2)) <= (1 + FLAT) * early;
  const ages = [0, 10, 20, 30, 45, 60, 120, 180].filter((age) => age < msBySecond.length);
  return (
    `With the ${name}, a page takes ${ages.map((age) => atAge(msBySecond, age).toFixed(1)).join(', ')} ` +
    `ms after ${ages.join(', ')} s. 32 clients got ${pages} pages, none wrong, at ` +
    `${Math.round(median(pagesASecond))} a second. The live heap after each fifth of them was ` +
    `${heapMegabytes.map(Math.round).join(', ')} MiB: it ${level ? 'levels off' : '**grows**'}.`
  );
}

/** @returns {Promise<import('../cases.js').Row[]>} */
export async function pages({ jitSeconds = 240, turns = 15, loadPages = 10_000 } = {}) {
  const cwd = storefront();
  const node = await renderer(cwd, [process.execPath, join(BENCH, 'peers/pages.js')]);
  await node.ask('time 20');

  const plain = await renderer(cwd, inJvm());
  const plainTimes = await plain.ask('time 40');
  const plainWarm = plain.measure(atAge(plainTimes, 35));
  const plainNote = describe('interpreter', plainTimes, await plain.ask('load 250'), 250);
  const context = await plain.ask('context');
  plain.end();

  const jit = await renderer(cwd, inJvm({ jit: true }));
  const jitTimes = await jit.ask(`time ${jitSeconds}`);
  /** @type {number[][]} */
  const pairs = [];
  while (pairs.length < turns)
    pairs.push([...(await jit.ask('time 1')), ...(await node.ask('time 1'))]);
  const ratios = pairs.map(([ours, theirs]) => ours / theirs).sort((a, b) => a - b);
  const warm = jit.measure(median(pairs.map(([ours]) => ours)));
  const nodeWarm = node.measure(median(pairs.map(([, theirs]) => theirs)));
  /** @type {Load[]} */
  const [load, nodeLoad] = [await jit.ask(`load ${loadPages}`), await node.ask('load')];
  const loaded = jit.measure(1000 / median(load.pagesASecond));
  const nodeLoaded = node.measure(1000 / median(nodeLoad.pagesASecond));
  jit.end();
  node.end();

  /** @param {number} age */
  const slowdown = (age) => atAge(jitTimes, age) / atAge(plainTimes, age);
  const worst = EARLY_AGES.reduce((a, b) => (slowdown(a) >= slowdown(b) ? a : b));
  const against = 'Node';
  return [
    {
      work: 'a page of 50 KB, warm, JIT, 512 MB heap',
      against,
      ours: warm,
      theirs: nodeWarm,
      target: 1,
      note:
        `In ${turns} turns of a second each, the ratio to Node ran from ${ratios[0].toFixed(2)} to ` +
        `${ratios[turns - 1].toFixed(2)}. ${describe('JIT', jitTimes, load, loadPages)}`,
    },
    {
      work: 'the same, interpreter',
      against,
      ours: plainWarm,
      theirs: nodeWarm,
      note: `${plainNote} A further context takes ${context.toFixed(1)} MiB.`,
    },
    {
      work: `a page at the JIT's worst age, ${worst} s`,
      against: 'our interpreter at that age',
      ours: { ...warm, ms: atAge(jitTimes, worst) },
      theirs: { ...plainWarm, ms: atAge(plainTimes, worst) },
      target: 1.5,
    },
    {
      work: 'a page after 45 s, JIT',
      against: 'our warm page',
      ours: { ...warm, ms: atAge(jitTimes, 45) },
      theirs: warm,
      target: 2,
    },
    {
      work: '32 clients, JIT, per page',
      against: 'one Node process',
      ours: loaded,
      theirs: nodeLoaded,
    },
    { work: 'first page, JIT', against, ours: jit.first, theirs: node.first },
    { work: 'first page, interpreter', against, ours: plain.first, theirs: node.first },
  ];
}
