// The global `console`. What it prints goes into the job's reply.
import { builtin, print, refuse } from '../node/shared.js';

let indent = '';

/** @type {Map<string, number>} */
const counts = new Map();

/** @type {Map<string, number>} */
const started = new Map();

/** @param {unknown[]} parts @returns {string} */
const format = (parts) =>
  parts.length === 1 && typeof parts[0] === 'string' ? parts[0] : builtin('util').format(...parts);

/** @param {'log' | 'warnings'} stream */
const printer =
  (stream) =>
  (/** @type {unknown[]} */ ...parts) =>
    print(stream, indent + format(parts).replaceAll('\n', `\n${indent}`));

const [log, warn] = [printer('log'), printer('warnings')];

/** @param {unknown[]} label */
function group(...label) {
  if (label.length > 0) log(...label);
  indent += '  ';
}

/** @param {unknown[]} rest */
function timeLog(label = 'default', ...rest) {
  const start = started.get(label);
  if (start === undefined) warn(`Warning: No such label '${label}'`);
  else log('%s: %dms', label, Date.now() - start, ...rest);
}

/** @param {unknown} value */
const cell = (value) =>
  builtin('util').inspect(value, { depth: 0, maxArrayLength: 3, breakLength: Infinity });

/** @param {unknown} data @param {string[]} [wanted] */
function table(data, wanted) {
  if (typeof data !== 'object' || data === null) return log(data);
  if (Symbol.iterator in data && !Array.isArray(data)) refuse('console.table of a collection');
  const entries = Object.entries(data);
  const records = entries.map(([, row]) => row).filter((row) => row instanceof Object);
  const keys = wanted ?? [...new Set(records.flatMap(Object.keys))];
  const plain = records.length < entries.length;
  const rows = [
    ['(index)', ...keys, ...(plain ? ['Values'] : [])],
    ...entries.map(([index, row]) => [
      index,
      ...keys.map((key) => (row instanceof Object && key in row ? cell(row[key]) : '')),
      ...(plain ? [row instanceof Object ? '' : cell(row)] : []),
    ]),
  ];
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  const rule = (/** @type {string} */ [left, middle, right]) =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
  const [head, ...body] = rows.map(
    (row) => `│ ${row.map((text, at) => text.padEnd(widths[at])).join(' │ ')} │`,
  );
  log([rule('┌┬┐'), head, rule('├┼┤'), ...body, rule('└┴┘')].join('\n'));
}

export default {
  log,
  info: log,
  debug: log,
  dirxml: log,
  warn,
  error: warn,
  table,
  group,
  groupCollapsed: group,
  groupEnd: () => void (indent = indent.slice(2)),
  /** @param {unknown} value @param {object} [options] */
  dir: (value, options) =>
    log(builtin('util').inspect(value, { customInspect: false, ...options })),
  trace: (/** @type {unknown[]} */ ...parts) =>
    warn(String(new Error(format(parts)).stack).replace('Error', 'Trace')),
  /** @param {unknown} holds @param {unknown[]} parts */
  assert(holds, ...parts) {
    if (!holds) warn(parts.length > 0 ? `Assertion failed: ${format(parts)}` : 'Assertion failed');
  },
  count(label = 'default') {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log(`${label}: ${counts.get(label)}`);
  },
  countReset: (label = 'default') => void counts.delete(label),
  time: (label = 'default') => void started.set(label, Date.now()),
  timeLog,
  timeEnd(label = 'default') {
    timeLog(label);
    started.delete(label);
  },
  // On Node these do nothing either, without a terminal or an inspector.
  clear() {},
  profile() {},
  profileEnd() {},
  timeStamp() {},
};
