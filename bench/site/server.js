// Builds and starts Site.java, a Spring Boot application in a small heap, and bundles its app.
import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { JAVA, launcher, prepare } from '../programs.js';
import { BENCH, CHECKOUT } from '../projects.js';
import { freePort, scratch, start } from '../service/servers.js';

const FIXTURES = join(CHECKOUT, 'test-fixtures/ssr');
const BUNDLE = join(scratch, 'dist');
const CLASS_PATH = 'target/site.classpath';

export const LOG = join(BENCH, 'target/site.log');

export function build() {
  prepare('dependency:build-classpath', `-Dmdep.outputFile=${CLASS_PATH}`);
  execFileSync(process.execPath, [join(CHECKOUT, 'tools/install.js')], { cwd: FIXTURES });
}

/** Writes a bundle into the server's folder. @param {number} release shows in its pages and its script */
export async function bundle(release) {
  const entries = ['--server', 'src/server.jsx', '--client', 'src/client.js'];
  const [file, ...args] = launcher('bundle', ...entries, '--out', BUNDLE);
  await promisify(execFile)(file, [...args, '--env', `RELEASE=${release}`], {
    cwd: join(FIXTURES, 'load-run'),
  });
}

/** @param {number} port @returns {Promise<{pool: Record<string, number>, heapMegabytes: number}>} */
export const stats = async (port) => (await fetch(`http://127.0.0.1:${port}/stats`)).json();

/** `SITE_OPTS` adds JVM flags. @param {{heap: number, timeout: number}} limits in megabytes and seconds */
export async function startSite({ heap, timeout }) {
  rmSync(LOG, { force: true });
  const port = await freePort();
  const jars = readFileSync(join(BENCH, CLASS_PATH), 'utf8');
  const args = [
    `-Xmx${heap}m`,
    '-XX:+ExitOnOutOfMemoryError',
    ...(process.env.SITE_OPTS?.match(/\S+/g) ?? []),
    ...['-cp', join(BENCH, 'target/classes') + delimiter + jars],
    'dev.babelbridge.bench.site.Site',
    '--server.address=127.0.0.1',
    `--server.port=${port}`,
    `--logging.file.name=${LOG}`,
    `--babel-bridge.bundle=file:${BUNDLE}`,
    '--babel-bridge.warm-up.paths=/pages/plain/c0',
    `--babel-bridge.timeout=${timeout}s`,
  ];
  return start(JAVA, args, port, async () => (await stats(port)).pool.contexts > 0);
}
