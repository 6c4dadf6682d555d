// Mixed pages on Spring Boot in a small heap, with every answer checked: pages that wait, throw,
// spin, leak and allocate without end, readers that stall, and one new bundle. Then the rate of
// pages that wait. JAVA_HOME picks the JDK, and on JDK 25 the server turns its JIT on.
// Usage: node bench/site/load.js [--pages N] [--clients N] [--heap MB] [--timeout SECONDS]
import { setTimeout as sleep } from 'node:timers/promises';
import { peakMegabytes } from '../programs.js';
import { stop } from '../service/servers.js';
import { conclude, readFlags } from '../service/trial.js';
import { build, bundle, LOG, startSite, stats } from './server.js';
import { ask, Visits } from './visits.js';

const STALLED_READERS = 60;
const WAITING_SECONDS = 10;
const TARGET_RATE = 200;
const TARGET_PLAIN_MS = 500;

/** Of the pages that no earlier row takes, one in so many is of this kind. The rest are plain. */
const MIX = {
  allocates: 3989,
  spins: 1999,
  throws: 47,
  leaks: 19,
  streams: 13,
  sleeps: 11,
  fetches: 7,
};

const { pages, clients, ...limits } = readFlags({
  pages: 20_000,
  clients: 64,
  heap: 256,
  timeout: 10,
});

/** @param {number} page from 1 */
const kindOf = (page) =>
  Object.entries(MIX).find(([, every]) => page % every === 0)?.[0] ?? 'plain';

/** @param {number} count @param {() => Promise<unknown>} work */
const together = (count, work) => Promise.all(Array.from({ length: count }, work));

/** @param {number} port */
async function mixed(port) {
  const visits = new Visits(port);
  /** @type {Promise<unknown>[]} */
  const besides = [];
  let sent = 0;
  await together(clients, async () => {
    while (sent < pages) {
      if (++sent % 2000 === 0) console.error(`${sent} of ${pages} pages`);
      if (sent === pages >> 2) besides.push(together(STALLED_READERS, () => visits.visit('large')));
      if (sent === pages >> 1) besides.push(bundle(2));
      await visits.visit(kindOf(sent));
    }
  });
  await Promise.all(besides);
  for (let tries = 0; tries < 300 && !visits.scripts.has('2'); tries++) {
    await sleep(100);
    await visits.visit('plain');
  }
  return visits;
}

/** All clients on a page that waits 200 ms, and one more on a plain page. @param {number} port */
async function waiting(port) {
  const visits = new Visits(port);
  const end = performance.now() + WAITING_SECONDS * 1000;
  /** @param {string} kind @param {number} pauseMs */
  const client = (kind, pauseMs) => async () => {
    for (; performance.now() < end; await sleep(pauseMs)) await visits.visit(kind);
  };
  await Promise.all([together(clients, client('fetches', 0)), together(1, client('plain', 100))]);
  const seconds = WAITING_SECONDS + (performance.now() - end) / 1000;
  return { visits, rate: Math.round((visits.kinds.get('fetches')?.right ?? 0) / seconds) };
}

build();
await bundle(1);
const site = await startSite(limits);
const start = performance.now();
const visits = await mixed(site.port);
const seconds = Math.round((performance.now() - start) / 1000);

console.log('| page | right | wrong | lost | hung | p50, ms | p99, ms |');
console.log('| --- | --- | --- | --- | --- | --- | --- |');
for (const [kind, { right, wrong, lost, hung }] of visits.kinds) {
  const times = [0.5, 0.99].map((share) => visits.percentile(kind, share));
  console.log(`| ${[kind, right, wrong, lost, hung, ...times].join(' | ')} |`);
}

const scripts = await Promise.all(
  [...visits.scripts].map(async ([release, url]) => {
    const { status, body } = await ask(site.port, url);
    return status === 200 && body.includes(release) && !body.includes('<html');
  }),
);
const missing = await ask(site.port, '/assets/client-MISSING1.js');
const waits = await waiting(site.port);
const plainMs = waits.visits.percentile('plain', 1);
const { pool, heapMegabytes } = await stats(site.port);
const resident = peakMegabytes(site.child);
await stop(site);

console.log(
  `\nThe mixed pages took ${seconds} s ${pool.jit ? 'with' : 'without'} the JIT. Then ${clients} ` +
    `clients got ${waits.rate} waiting pages a second, and a plain page took at most ${plainMs} ms. ` +
    `The pool has ${pool.contexts} of the ${pool.contextsStarted} contexts that it started. The live ` +
    `heap is ${heapMegabytes} of ${limits.heap} MiB, and the peak resident size was ` +
    `${Math.round(resident)} MiB. The server's log is ${LOG}.`,
);
/** @param {import('./visits.js').Verdict} verdict */
const none = (verdict) => visits.count(verdict) + waits.visits.count(verdict) === 0;
conclude({
  'no page is wrong': none('wrong'),
  'no good page is lost': none('lost'),
  'no page hangs': none('hung'),
  "both bundles' scripts are served": scripts.length === 2 && scripts.every(Boolean),
  'a missing script is a 404': missing.status === 404,
  [`at least ${TARGET_RATE} waiting pages a second`]: waits.rate >= TARGET_RATE,
  [`a plain page among them within ${TARGET_PLAIN_MS} ms`]: plainMs <= TARGET_PLAIN_MS,
});
