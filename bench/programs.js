// Starts the programs that are measured, and takes their time and peak memory.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { delimiter, join } from 'node:path';
import { median } from './peers/rounds.js';
import { BENCH, CHECKOUT } from './projects.js';

/** @typedef {{ms: number, megabytes: number}} Measure */

// Whatever the benchmark starts runs in its own process, unless a case asks for the daemon.
process.env.BABEL_BRIDGE_DAEMON = '0';

const DIST = join(CHECKOUT, 'cli/target/dist');
export const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/java') : 'java';

const installation = () => join(DIST, readdirSync(DIST)[0]);

/** Builds the product, its archive of classes, and this folder's Java. @param {string[]} more for Maven */
export function prepare(...more) {
  /** @type {import('node:child_process').ExecFileSyncOptions} */
  const options = { cwd: CHECKOUT, stdio: ['ignore', 2, 2] };
  execFileSync('mvn', ['-B', '-q', '-Dquick', 'compile', ...more, '-pl', 'bench', '-am'], options);
  execFileSync(join(CHECKOUT, 'babel-bridge'), ['--prepare'], options);
  execFileSync(process.execPath, ['../tools/install.js'], { ...options, cwd: BENCH });
}

export function describeMachine() {
  const [file, ...args] = launcher('--version');
  const version = String(execFileSync(file, args)).trim();
  return `${cpus().length} cores of ${cpus()[0].model}; Node ${process.versions.node}; ${version}`;
}

/** The command as installed, without the checkout's search for changed sources. @param {string[]} args */
export const launcher = (...args) => [join(installation(), 'bin/babel-bridge'), ...args];

/** @param {string[]} args */
export const babelCli = (...args) => [
  process.execPath,
  join(BENCH, 'node_modules/@babel/cli/bin/babel.js'),
  ...args,
];

/** @param {string[]} folders below `lib` */
const classPath = (...folders) =>
  [
    join(BENCH, 'target/classes'),
    ...folders.map((folder) => join(installation(), 'lib', folder, '*')),
  ].join(delimiter);

export const plainGraal = () => [
  JAVA,
  '-cp',
  classPath('engine'),
  'dev.babelbridge.bench.PlainGraal',
  join(CHECKOUT, 'node_modules/babel-standalone-7/babel.js'),
  'src',
  'lib',
];

/** The JDK and the flags that the launcher takes for `--jit`, as a dry run of it shows them. */
function jitJava() {
  const [file, ...args] = launcher('--jit', '--version');
  const { stderr } = spawnSync('sh', ['-x', file, ...args], { encoding: 'utf8' });
  const started = /^\+ exec (.*) -cp /m.exec(stderr);
  if (started === null) throw new Error('This case needs JDK 25');
  return started[1].replaceAll("'", '').split(/ (?=[-/]|org\.)/);
}

/** Runs a class of this folder's Java. @param {string} name @param {{jit?: boolean}} [options] */
export const javaProgram = (name, { jit = false } = {}) => [
  ...(jit ? [...jitJava(), '-cp', classPath('.')] : [JAVA, '-cp', classPath('.', 'engine')]),
  `dev.babelbridge.bench.${name}`,
];

/** @param {string} what see InProcess.java @param {number} warmUpSeconds @param {{jit?: boolean}} [options] */
export const inJvm = (what, warmUpSeconds, options) => [
  ...javaProgram('InProcess', options),
  what,
  'src',
  String(warmUpSeconds),
];

/** @param {string} what @param {number} warmUpSeconds */
export const inNode = (what, warmUpSeconds) => [
  process.execPath,
  join(BENCH, 'peers/in-process.js'),
  what,
  'src',
  String(warmUpSeconds),
];

/**
 * Runs a command to its end, under GNU time.
 * @param {string} cwd @param {string[]} command @param {Record<string, string>} [env]
 * @returns {Measure & {printed: string}}
 */
export function run(cwd, command, env) {
  const usage = join(cwd, 'usage.txt');
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(
    'time',
    ['-f', '%M', '-o', usage, ...command],
    {
      cwd,
      env: { ...process.env, ...env },
      encoding: 'utf8',
    },
  );
  const ms = performance.now() - start;
  if (error) throw new Error('The benchmark needs GNU time on the PATH', { cause: error });
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return { ms, megabytes: Number(readFileSync(usage, 'utf8')) / 1024, printed: stdout };
}

/** The peak resident size of a process that still runs. @param {{pid?: number}} child */
export const peakMegabytes = ({ pid }) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;

/** Like {@link run}, for a program that prints its own milliseconds. @param {string} cwd @param {string[]} command */
export function reported(cwd, command) {
  const { megabytes, printed } = run(cwd, command);
  return { ms: Number(printed), megabytes };
}

/**
 * Takes turns, so that a busy minute hits all alike, and gives each one's medians.
 * @param {number} rounds @param {(() => Measure)[]} contenders @returns {Measure[]}
 */
export function inTurn(rounds, contenders) {
  const all = Array.from({ length: rounds }, () => contenders.map((contender) => contender()));
  return contenders.map((_, index) => ({
    ms: median(all.map((round) => round[index].ms)),
    megabytes: median(all.map((round) => round[index].megabytes)),
  }));
}
