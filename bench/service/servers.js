// Starts servers on loopback in a scratch folder, and leaves neither behind.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { send } from './clients.js';
import { CHECKOUT } from './project.js';

/** @typedef {{port: number, child: import('node:child_process').ChildProcess}} Server */

const START_LIMIT_MS = 600_000;

export const scratch = mkdtempSync(join(tmpdir(), 'babel-bridge-service-'));
// Under root, nginx's workers run as another user.
chmodSync(scratch, 0o755);
export const root = join(scratch, 'project');

/** @type {import('node:child_process').ChildProcess[]} */
const children = [];

process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
process.on('exit', () => {
  children.forEach((child) => child.kill());
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
  await once(probe.close(), 'close');
  return port;
}

/** @param {number} port */
const isReady = async (port) => (await send(port, { path: '/readyz' })).status === 200;

/** @param {number} port */
async function listens(port) {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  return socket.destroy().destroyed;
}

/**
 * Returns once the server is ready.
 * @param {string} command @param {string[]} args @param {number} port @returns {Promise<Server>}
 */
export async function start(command, args, port, ready = isReady) {
  const child = spawn(command, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  children.push(child);
  await once(child, 'spawn');
  const end = Date.now() + START_LIMIT_MS;
  while (!(await ready(port).catch(() => false))) {
    if (hasEnded(child) || Date.now() > end) throw new Error(`${command} did not get ready`);
    await sleep(100);
  }
  return { port, child };
}

export async function startRedis() {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', scratch];
  return start('redis-server', args, port, listens);
}

/**
 * By default, all that are started share one project and one cache folder.
 * @param {{port?: number, project?: string, cache?: string, redis?: Server}} [options]
 */
export async function startService({ port, project = root, cache = 'cache', redis } = {}) {
  port ??= await freePort();
  const args = ['--root', project, '--port', String(port), '--cache-dir', join(scratch, cache)];
  if (redis) args.push('--remote-cache', `redis://127.0.0.1:${redis.port}`);
  return start(
    process.env.BABEL_BRIDGE ?? join(CHECKOUT, 'babel-bridge'),
    ['serve', ...args],
    port,
  );
}

/** @param {import('node:child_process').ChildProcess} child */
const hasEnded = (child) => child.exitCode !== null || child.signalCode !== null;

/** @param {Server} server @param {NodeJS.Signals} [signal] */
export async function stop({ child }, signal) {
  child.kill(signal);
  if (!hasEnded(child)) await once(child, 'exit');
}

/** The sum of the series that start like this. @param {Server} service @param {string} prefix */
export async function metric({ port }, prefix) {
  const lines = (await send(port, { path: '/metrics' })).body.toString().split('\n');
  const series = lines.filter((line) => line.startsWith(prefix));
  if (series.length === 0) throw new Error(`/metrics has no ${prefix}`);
  return series.reduce((sum, line) => sum + Number(line.slice(line.lastIndexOf(' '))), 0);
}

/** Megabytes after a full collection. @param {Server} service */
export async function memory(service) {
  const pid = String(service.child.pid);
  const jcmd = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/jcmd') : 'jcmd';
  execFileSync(jcmd, [pid, 'GC.run']);
  const heap = await metric(service, 'jvm_memory_used_bytes{area="heap"');
  const resident = Number(execFileSync('ps', ['-o', 'rss=', '-p', pid], { encoding: 'utf8' }));
  return { heap: heap / 2 ** 20, resident: resident / 2 ** 10 };
}
