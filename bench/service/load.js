// The load run: mixed requests with every answer checked, memory on the way, and cached requests
// against a minimal Node server. Usage: node load.js [--requests N] [--clients N] [--seconds N]
import { join } from 'node:path';
import { Tally } from './clients.js';
import { CHECKOUT, component, writeProject } from './project.js';
import { freePort, memory, metric, root, start, startService, stop } from './servers.js';
import { conclude, loadRequests, readFlags } from './trial.js';

/** @typedef {import('./servers.js').Server} Server */
/** @typedef {import('./clients.js').Call} Call */

const SAMPLES = 10;
const ROUNDS = 3;
const TARGET_RATIO = 10;
/** The share by which the live heap may grow over the second half of the run. */
const FLAT = 0.1;

const { requests, clients, seconds } = readFlags({ requests: 250_000, clients: 64, seconds: 5 });

/** @param {Server} service @param {Call[]} calls */
async function runMixed(service, calls) {
  const tally = new Tally();
  /** @type {number[]} */
  const heaps = [];
  console.log('| requests | live heap, MiB | resident, MiB |\n| --- | --- | --- |');
  for (let part = 1; part <= SAMPLES; part++) {
    const end = Math.round((calls.length * part) / SAMPLES);
    await tally.run(service.port, calls.slice(tally.sent, end), clients);
    const { heap, resident } = await memory(service);
    heaps.push(heap);
    console.log(`| ${tally.sent} | ${heap.toFixed(0)} | ${resident.toFixed(0)} |`);
  }
  console.log('\n| kind | requests | p50, ms | p99, ms |\n| --- | --- | --- | --- |');
  for (const [kind, { length }] of [...tally.times].sort((a, b) => b[1].length - a[1].length)) {
    const times = [0.5, 0.99].map((share) => tally.percentile(share, kind).toFixed(1));
    console.log(`| ${[kind, length, ...times].join(' | ')} |`);
  }
  console.log(`\nMixed, ${clients} clients: ${tally}\n`);
  // The least of three, since a JIT compilation that is under way holds megabytes for a moment.
  const [halfway, last] = [SAMPLES / 2, SAMPLES].map((n) => Math.min(...heaps.slice(n - 3, n)));
  return { tally, growth: last / halfway - 1 };
}

/** @param {Call[]} calls @param {number} duration seconds */
function* repeated(calls, duration) {
  const end = performance.now() + duration * 1000;
  for (let i = 0; performance.now() < end; i++) yield calls[i % calls.length];
}

/** The two take turns, after each has warmed up. @param {Server} service @param {Call[]} hits */
async function compareCached(service, hits) {
  const port = await freePort();
  const script = join(CHECKOUT, 'bench/service/node-server.js');
  const peer = await start(process.execPath, [script, root, String(port)], port);
  const [warmUp, ours, theirs] = [new Tally(), new Tally(), new Tally()];
  await warmUp.run(service.port, repeated(hits, seconds), clients);
  await warmUp.run(peer.port, repeated(hits, ROUNDS * seconds), clients);
  for (let round = 0; round < ROUNDS; round++) {
    await ours.run(service.port, repeated(hits, seconds), clients);
    await theirs.run(peer.port, repeated(hits, seconds), clients);
  }
  await stop(peer);
  console.log(`Cached, babel-bridge: ${ours}\nThe same, Node:       ${theirs}`);
  return { tallies: [warmUp, ours, theirs], ratio: ours.perSecond / theirs.perSecond };
}

/** Whether a request that is compiling at SIGTERM gets its answer. @param {Server} service @param {Call} slow */
async function survivesSigterm(service, slow) {
  const tally = new Tally();
  const answered = tally.run(service.port, [slow], 1);
  while ((await metric(service, 'babel_requests_running')) === 0) {
    if (tally.seconds > 0) throw new Error('The slow request was done before it could be seen');
  }
  await stop(service);
  return (await answered).flawless;
}

const { transform, workload } = await loadRequests();
writeProject(root);
const { priming, hits, mixed } = workload(root, requests);
const service = await startService();
const primed = await new Tally().run(service.port, priming, 2);
const { tally, growth } = await runMixed(service, mixed);
const { tallies, ratio } = await compareCached(service, hits);
const long = component(0) + 'console.log(<i>{a?.b}</i>);\n'.repeat(500);

conclude({
  'no wrong or lost answer': [primed, tally, ...tallies].every(({ flawless }) => flawless),
  [`flat memory: the live heap grew by ${(growth * 100).toFixed(1)}% in the second half`]:
    growth <= FLAT,
  [`cached requests at ${ratio.toFixed(1)} times Node's throughput`]: ratio >= TARGET_RATIO,
  'SIGTERM finished a request in flight': await survivesSigterm(
    service,
    transform(root, 'miss', long, 'a.tsx'),
  ),
});
