// Fills the service's caches several times over with requests that never repeat, and reads the live
// heap on the way. Usage: node memory.js [--requests N] [--heap MiB] [--clients N] [--redis]
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tally } from './clients.js';
import { memory, root, startRedis, startService, stop } from './servers.js';
import { conclude, readFlags } from './trial.js';

/** @typedef {import('./clients.js').Call} Call */

const SAMPLES = 12;
const IMAGES = 40;
const RESULT_BYTES = 100_000;
/** The share by which the live heap may grow from the middle third of the run to the last. */
const FLAT = 0.1;

const { requests, heap, clients, redis } = readFlags({
  requests: 4800,
  heap: 512,
  clients: 4,
  redis: false,
});

/** What the service keeps of results, in MiB. */
const room = Math.min(64, heap / 16);
const images = [...Array(IMAGES).keys()];

/** @param {string} kind @param {object} body @param {number} status @param {(json: any) => void} check @returns {Call} */
const post = (kind, body, status, check) => ({
  kind,
  path: '/transform',
  body: Buffer.from(JSON.stringify(body)),
  status,
  check: (answer) => check(JSON.parse(answer.body.toString())),
});

/** A large result that is quick to make, in a folder of its own. @param {number} id */
function large(id) {
  const code = `// ${String(id).padEnd(RESULT_BYTES, '.')}\nf(${id});`;
  return post('result', { code, filename: `src/${id}/a.js` }, 200, (json) =>
    assert.equal(json.code, code),
  );
}

/** @param {number} id */
const broken = (id) =>
  post('syntax error', { code: `let a${id} = ;`, filename: 'a.js' }, 422, ({ error }) =>
    assert.equal(error.line, 1),
  );

/** New options for Babel to remember, and new URLs for the service to. @param {number} id */
function withMedia(id) {
  const code = images.map((n) => `export { src as s${n} } from './${n}.svg';`).join('');
  const plugins = [['transform-media-imports', { pathnamePrefix: `/v${id}` }]];
  return post(
    'media',
    { code, filename: 'a.js', options: { plugins, envName: `e${id}` } },
    200,
    ({ media }) => assert.equal(media.at(-1).url, `/v${id}/${IMAGES - 1}.svg`),
  );
}

/** @param {number} from @param {number} to */
function* calls(from, to) {
  for (let id = from; id < to; id++) yield ([withMedia, broken][id % 12] ?? large)(id);
}

mkdirSync(root);
writeFileSync(join(root, 'package.json'), '{}');
for (const n of images) {
  writeFileSync(
    join(root, `${n}.svg`),
    `<svg xmlns="http://www.w3.org/2000/svg" width="${n + 1}" height="1"/>`,
  );
}
process.env.JAVA_OPTS = `${process.env.JAVA_OPTS ?? ''} -Xmx${heap}m`;
const service = await startService({ redis: redis ? await startRedis() : undefined });

const tally = new Tally();
const sentSoFar = () => ((tally.times.get('result')?.length ?? 0) * RESULT_BYTES) / 2 ** 20;
const samples = [];
console.log(
  '| requests | results so far, MiB | live heap, MiB | resident, MiB |\n| --- | --- | --- | --- |',
);
for (let part = 0; part <= SAMPLES; part++) {
  await tally.run(
    service.port,
    calls(tally.sent, Math.round((requests * part) / SAMPLES)),
    clients,
  );
  const now = { results: sentSoFar(), ...(await memory(service)) };
  samples.push(now);
  console.log(
    `| ${[tally.sent, now.results, now.heap, now.resident].map(Math.round).join(' | ')} |`,
  );
}
console.log(`\n${tally}`);
await stop(service);

// The least of each third, since a context holds more and more until it is replaced.
const third = SAMPLES / 3;
const [middle, last] = [samples.slice(-2 * third, -third), samples.slice(-third)].map((part) =>
  Math.min(...part.map((sample) => sample.heap)),
);
const growth = last / middle - 1;
conclude({
  'no wrong or lost answer': tally.flawless,
  [`the first third filled the ${room} MiB for results`]: samples[third].results > room,
  [`the live heap grew by ${(growth * 100).toFixed(1)}% from the middle third to the last`]:
    growth <= FLAT,
});
