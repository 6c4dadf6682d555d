// Inertia pages in Spring Boot, beside a @ResponseBody of the same props.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { median } from '../peers/rounds.js';
import { JAVA } from '../programs.js';
import { BENCH, CHECKOUT, remove, WORK } from '../projects.js';

const CLIENTS = 8;
const ALLOWED_START_MS = 1000;

/** Builds the application in a folder of its own, with the checkout's modules. @param {boolean} starter */
function jar(starter) {
  const cwd = join(WORK, starter ? 'spring-pages' : 'spring-plain');
  const app = join(cwd, 'app');
  remove(cwd);
  cpSync(join(BENCH, 'spring'), app, { recursive: true });
  const fixtures = join(CHECKOUT, 'test-fixtures/ssr');
  execFileSync(process.execPath, [join(CHECKOUT, 'tools/install.js')], { cwd: fixtures });
  symlinkSync(join(fixtures, 'node_modules'), join(app, 'node_modules'));
  writeFileSync(join(app, 'package.json'), '{}');
  writeFileSync(
    join(cwd, 'pom.xml'),
    `<project><modelVersion>4.0.0</modelVersion><packaging>pom</packaging>
      <groupId>dev.babelbridge.bench</groupId><artifactId>all</artifactId><version>1</version>
      <modules><module>${relative(cwd, CHECKOUT)}</module><module>app</module></modules></project>`,
  );
  const flags = ['-q', '-B', '-Dquick', '-DskipTests', ...(starter ? ['-Dstarter'] : [])];
  execFileSync('mvn', [...flags, '-pl', 'app', '-am', 'package'], { cwd, stdio: ['ignore', 2, 2] });
  return join(app, 'target/products-1.jar');
}

/** @typedef {(path: string, headers?: Record<string, string>) => Promise<string>} Ask */

/**
 * Runs a jar, from the moment that its port is open.
 * @template T
 * @param {string} file @param {(ask: Ask, pid: number) => Promise<T>} use @returns {Promise<T>}
 */
async function running(file, use) {
  const args = ['-Xmx512m', '-jar', file, '--server.address=127.0.0.1', '--server.port=0'];
  const server = spawn(JAVA, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'exit');
  const agent = new Agent({ keepAlive: true });
  try {
    const port = await new Promise((found, failed) => {
      ended.then(() => failed(new Error(`${file} did not start`)));
      createInterface(server.stdout).on('line', (line) => {
        const started = /started on port (\d+)/.exec(line);
        if (started) found(started[1]);
      });
    });
    /** @type {Ask} */
    const ask = async (path, headers) => {
      const [response] = await once(
        get({ host: '127.0.0.1', port, path, headers, agent }),
        'response',
      );
      if (response.statusCode !== 200) throw new Error(`${path} gave ${response.statusCode}`);
      return Buffer.concat(await response.toArray()).toString();
    };
    return await use(ask, Number(server.pid));
  } finally {
    agent.destroy();
    server.kill('SIGKILL');
    await ended;
  }
}

/** @param {number} pid */
const megabytes = (pid) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;

/** Of the server's and the collector's threads, since the compilers work for both sides. @param {number} pid */
function cpuMs(pid) {
  let nanos = 0;
  for (const task of readdirSync(`/proc/${pid}/task`)) {
    const read = (/** @type {string} */ name) =>
      readFileSync(`/proc/${pid}/task/${task}/${name}`, 'utf8');
    try {
      if (/^(http-|GC |G1 |VM Thread)/.test(read('comm'))) nanos += parseInt(read('schedstat'));
    } catch {
      // A compiler's thread has ended meanwhile.
    }
  }
  return nanos / 1e6;
}

/** @param {import('../programs.js').Measure[]} all */
const middle = (all) => ({
  ms: median(all.map((one) => one.ms)),
  megabytes: median(all.map((one) => one.megabytes)),
});

/** From the start of the process until a browser has the page and all its scripts. @param {string} file @param {string} path */
function firstPage(file, path) {
  const start = performance.now();
  return running(file, async (ask, pid) => {
    const page = await ask(path, { Accept: 'text/html,*/*' });
    if (!page.includes('lamp, no. 19')) throw new Error(`The page has no props:\n${page}`);
    await Promise.all([...page.matchAll(/"(\/assets\/[^"]+)"/g)].map(([, url]) => ask(url)));
    return { ms: performance.now() - start, megabytes: megabytes(pid) };
  });
}

/**
 * The server's CPU time for one request of each kind, in turns. The earlier half is the warm-up.
 * @param {Ask} ask @param {number} pid @param {number} size @param {number} turns
 */
async function laterVisit(ask, pid, size, turns) {
  const requests = 4000;
  const headers = { 'X-Inertia': 'true', Accept: 'text/html,application/json' };
  /** @type {import('../programs.js').Measure[][]} */
  const [ours, theirs] = [[], []];
  for (let turn = 0; turn < 2 * turns; turn++) {
    const [path, times] = turn % 2 ? ['/page', ours] : ['/json', theirs];
    const before = cpuMs(pid);
    const client = async () => {
      for (let n = 0; n < requests / CLIENTS; n++) {
        await ask(`${path}?size=${size}`, turn % 2 ? headers : { Accept: 'application/json' });
      }
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
    times.push({ ms: (cpuMs(pid) - before) / requests, megabytes: megabytes(pid) });
  }
  return {
    work: `a later visit, ${size} products, server's CPU time`,
    against: '`@ResponseBody`',
    ours: middle(ours.slice(turns >> 1)),
    theirs: middle(theirs.slice(turns >> 1)),
    target: 1.2,
  };
}

/** @returns {Promise<import('../cases.js').Row[]>} */
export async function spring({ starts = 5, turns = 14, jars = [jar(true), jar(false)] } = {}) {
  const [pages, plain] = jars;
  const ours = [];
  const theirs = [];
  for (let round = 0; round < starts; round++) {
    ours.push(await firstPage(pages, '/page?size=20'));
    theirs.push(await firstPage(plain, '/json?size=20'));
  }
  const first = {
    work: 'from `java -jar` to the first working page',
    against: 'the app without the starter, plus 1 s',
    ours: middle(ours),
    theirs: { ...middle(theirs), ms: middle(theirs).ms + ALLOWED_START_MS },
    target: 1,
  };
  return running(pages, async (ask, pid) => [
    first,
    await laterVisit(ask, pid, 20, turns),
    await laterVisit(ask, pid, 200, turns),
  ]);
}
