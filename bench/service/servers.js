// Starts servers on loopback in a scratch folder, and leaves neither behind.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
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

/** Returns once the server is ready. @param {string} command @param {string[]} args @param {number} port @returns {Promise<Server>} */
export async function start(command, args, port) {
  const child = spawn(command, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  children.push(child);
  await once(child, 'spawn');
  const end = Date.now() + START_LIMIT_MS;
  while ((await send(port, { path: '/readyz' }).catch(() => undefined))?.status !== 200) {
    if (hasEnded(child) || Date.now() > end) throw new Error(`${command} did not get ready`);
    await sleep(100);
  }
  return { port, child };
}

/** All that are started share one cache. @param {number} [port] */
export async function startService(port) {
  port ??= await freePort();
  const args = ['--root', root, '--port', String(port), '--cache-dir', join(scratch, 'cache')];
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
