// The console, which writes to the host's log.
import { host, part } from '../host.js';

/** A stack's lines for the code around the app, which say nothing to its author. */
const OWN_FRAME = /\n +at .*(?:babel-bridge:[\w-]+:\d+|AsyncContext\.Variable\.run \(native\)).*/g;

/**
 * An error's stack and those of its causes, or any other thrown value as text.
 * @param {unknown} error @param {number} [depth] @returns {string}
 */
export function describeError(error, depth = 0) {
  try {
    if (!(error instanceof Error)) return format([error]);
    const title = error.message === '' ? error.name : `${error.name}: ${error.message}`;
    const frames = /(?:\n +at .*)+$/.exec(String(error.stack))?.[0].replace(OWN_FRAME, '') ?? '';
    const cause =
      error.cause === undefined || depth === 5
        ? ''
        : `\nCaused by: ${describeError(error.cause, depth + 1)}`;
    return title + frames + cause;
  } catch {
    return 'An error that cannot be shown';
  }
}

/** As Node's `util.format`, which only the less plain cases need. @param {unknown[]} values */
function format(values) {
  const plain = values.every((value) => typeof value === 'string' || value instanceof Error);
  if (plain && !(values.length > 1 && String(values[0]).includes('%'))) {
    return values.map((value) => (value instanceof Error ? describeError(value) : value)).join(' ');
  }
  return part('inspect').format(...values);
}

/** @param {Parameters<typeof host.log>[0]} level */
const logger =
  (level) =>
  (/** @type {unknown[]} */ ...values) =>
    host.log(level, format(values));

const info = logger('INFO');
const error = logger('ERROR');

/** @type {Map<string, number>} */
const counts = new Map();
/** @type {Map<string, number>} */
const starts = new Map();

/** @param {string} label @param {unknown[]} values */
function timeLog(label = 'default', ...values) {
  const start = starts.get(label);
  if (start !== undefined) info(`${label}: ${(host.now() - start).toFixed(3)}ms`, ...values);
}

/** @param {unknown[]} labels */
function group(...labels) {
  if (labels.length > 0) info(...labels);
}

export const console = {
  debug: logger('DEBUG'),
  log: info,
  info,
  warn: logger('WARNING'),
  error,
  dir: (/** @type {unknown} */ value) => info('%O', value),
  table: (/** @type {unknown} */ value) => info('%O', value),
  trace: (/** @type {unknown[]} */ ...values) =>
    info(Object.assign(new Error(format(values)), { name: 'Trace' })),
  /** @param {unknown} condition @param {unknown[]} values */
  assert(condition, ...values) {
    if (!condition) error(`Assertion failed${values.length > 0 ? `: ${format(values)}` : ''}`);
  },
  count(label = 'default') {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    info(`${label}: ${counts.get(label)}`);
  },
  countReset: (label = 'default') => void counts.delete(label),
  time: (label = 'default') => void starts.set(label, host.now()),
  timeLog,
  timeEnd(label = 'default') {
    timeLog(label);
    starts.delete(label);
  },
  group,
  groupCollapsed: group,
  groupEnd() {},
  clear() {},
};

/** Logs an error that no caller is left to catch. @param {unknown} thrown */
export const reportError = (thrown) => host.log('ERROR', `Uncaught ${describeError(thrown)}`);
