// Node's `process`, as far as configs and plugins use it.
import { host } from '../host.js';
import { print } from '../printed.js';
import { refuse } from './node-errors.js';

/** What `targets: {node: "current"}` means: the oldest Node that runs both Babel 7 and Babel 8. */
const NODE_VERSION = '22.18.0';

const files = host.remembered();
const cwd = files.cwd();
export const windows = files.windows();

/** What has been read or written. A write lasts as long as the context, as it would on Node. @type {Map<string, string | undefined>} */
const variables = new Map();

/** @param {string | symbol} name */
function variable(name) {
  if (typeof name === 'symbol') return undefined;
  if (!variables.has(name)) variables.set(name, files.variable(name) ?? undefined);
  return variables.get(name);
}

/** @type {Record<string, string | undefined>} */
const env = new Proxy(
  {},
  {
    get: (target, name) => variable(name) ?? Reflect.get(target, name),
    has: (_, name) => variable(name) !== undefined,
    set: (_, name, value) => Boolean(variables.set(String(name), String(value))),
    deleteProperty: (_, name) => Boolean(variables.set(String(name), undefined)),
    ownKeys: () =>
      [...new Set([...JSON.parse(files.variableNames()), ...variables.keys()])].filter(
        (name) => variable(name) !== undefined,
      ),
    getOwnPropertyDescriptor(_, name) {
      const value = variable(name);
      return value === undefined
        ? undefined
        : { value, writable: true, enumerable: true, configurable: true };
    },
  },
);

/** @param {'log' | 'warnings'} stream @param {number} fd */
const output = (stream, fd) => ({
  fd,
  isTTY: false,
  /** @param {unknown} text */
  write(text) {
    print(stream, String(text).replace(/\n$/, ''));
    return true;
  },
  on() {},
});

const started = Date.now();
const nanoseconds = () => BigInt(Date.now() - started) * 1_000_000n;

/** @param {[number, number]} [since] */
function hrtime([seconds, nanos] = [0, 0]) {
  const elapsed = Number(nanoseconds()) - seconds * 1e9 - nanos;
  return [Math.floor(elapsed / 1e9), elapsed % 1e9];
}

/** No event is ever emitted. */
const listen = () => process;

/** @type {Record<string, any>} */
export const process = {
  env,
  cwd: () => cwd,
  platform: windows ? 'win32' : host.system('platform'),
  arch: host.system('arch'),
  title: 'babel-bridge',
  pid: 1,
  version: `v${NODE_VERSION}`,
  versions: { node: NODE_VERSION },
  release: { name: 'node' },
  features: { require_module: true, typescript: 'strip' },
  argv: ['node', 'babel-bridge'],
  execArgv: [],
  execPath: 'node',
  stdout: output('log', 1),
  stderr: output('warnings', 2),
  hrtime: Object.assign(hrtime, { bigint: nanoseconds }),
  uptime: () => (Date.now() - started) / 1000,
  umask: () => 0o22,
  /** @param {string | Error} warning @param {string | {type?: string}} [type] */
  emitWarning(warning, type) {
    const name = (typeof type === 'string' ? type : type?.type) ?? 'Warning';
    print('warnings', typeof warning === 'string' ? `${name}: ${warning}` : String(warning));
  },
  nextTick: (/** @type {Function} */ callback, /** @type {unknown[]} */ ...args) =>
    void Promise.resolve().then(() => callback(...args)),
  exit(code = 0) {
    throw new Error(`A config or plugin called process.exit(${code})`);
  },
  on: listen,
  once: listen,
  off: listen,
  addListener: listen,
  removeListener: listen,
  prependListener: listen,
  removeAllListeners: listen,
  setMaxListeners: listen,
  emit: () => false,
  listeners: () => [],
  listenerCount: () => 0,
  [Symbol.toStringTag]: 'process',
};

for (const name of 'abort binding chdir cpuUsage dlopen kill loadEnvFile memoryUsage resourceUsage'.split(
  ' ',
))
  process[name] = () => refuse(`process.${name}`);

Reflect.set(globalThis, 'process', process);
