// Two replicas behind examples/replicas/nginx.conf. One is killed under load, and then started again.
// Each has its own checkout and cache folder, and they share a Redis; with --folder, they share one
// checkout and one cache folder instead.
// Usage: node replicas.js [--requests N] [--clients N] [--folder]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Tally } from './clients.js';
import { CHECKOUT, writeProject } from './project.js';
import {
  freePort,
  metric,
  root,
  scratch,
  start,
  startRedis,
  startService,
  stop,
} from './servers.js';
import { conclude, loadRequests, readFlags } from './trial.js';

/** @typedef {import('./servers.js').Server} Server */

const { requests, clients, folder } = readFlags({ requests: 15_000, clients: 64, folder: false });

/** Results go to Redis in batches, a moment after their answers. */
const BATCHING_MS = 2000;

/** Runs the example as it is, but on free ports. @param {Server[]} replicas */
async function startNginx(replicas) {
  const ports = [await freePort(), ...replicas.map(({ port }) => port)];
  const config = readFileSync(join(CHECKOUT, 'examples/replicas/nginx.conf'), 'utf8')
    .replace(/:808([012])\b/g, (_, index) => `:${ports[index]}`)
    // Each request that the killed replica held would be a line.
    .replace('error_log stderr', 'error_log stderr crit');
  writeFileSync(join(scratch, 'nginx.conf'), config);
  const args = ['-e', 'stderr', '-p', scratch, '-c', 'nginx.conf'];
  return start(process.env.NGINX ?? 'nginx', args, ports[0]);
}

/** @param {Server} replica */
const transforms = (replica) => metric(replica, 'babel_cache_lookups_total');

const { workload } = await loadRequests();
writeProject(root);
const { priming, downloads, mixed } = workload(root, requests);
const redis = folder ? undefined : await startRedis();

/** With Redis, it starts with nothing but the sources. @param {string} name @param {number} [port] */
function startReplica(name, port) {
  if (!redis) return startService({ port });
  const project = join(scratch, name, 'project');
  writeProject(project);
  return startService({ port, project, cache: `${name}/cache`, redis });
}

const victim = await startReplica('victim');
const survivor = await startReplica('survivor');
const nginx = await startNginx([victim, survivor]);

const sharing = await new Tally().run(victim.port, priming, 2);
await sharing.run(survivor.port, downloads, 1);
await sleep(BATCHING_MS);
await sharing.run(survivor.port, priming, 1);
const compiledTwice = await metric(survivor, 'babel_cache_lookups_total{result="miss"}');

const tally = new Tally();
const third = Math.round(requests / 3);
const loaded = tally.run(nginx.port, mixed.slice(0, 2 * third), clients);
let busy = 0;
while (tally.seconds === 0 && (tally.sent < third || busy === 0)) {
  busy = await metric(victim, 'babel_requests_');
}
await stop(victim, 'SIGKILL');
console.log(
  `Killed a replica after ${tally.sent} requests, with ${busy} compiling or queued in it`,
);
await loaded;

const revived = await startReplica('revived', victim.port);
await sharing.run(revived.port, downloads, 1);
await tally.run(nginx.port, mixed.slice(2 * third), clients);
const sinceRestart = await transforms(revived);
console.log(`Through nginx, ${clients} clients: ${tally}`);
await Promise.all([nginx, survivor, revived].map((server) => stop(server)));

conclude({
  'the replica was at work when it was killed': busy > 0,
  'no wrong or lost answer through nginx': tally.flawless,
  'the second replica compiled nothing that the first had': compiledTwice === 0,
  'the second and the restarted replica served media that they never compiled': sharing.flawless,
  [`the restarted replica took its share again: ${sinceRestart} transforms`]: sinceRestart > 0,
});
