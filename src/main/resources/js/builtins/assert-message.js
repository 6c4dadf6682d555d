// The message of a failed comparison, laid out as Node lays it out.
import { builtin } from '../node/shared.js';

/** @type {Record<string, string>} */
const HEADINGS = {
  strictEqual: 'Expected values to be strictly equal:',
  deepStrictEqual: 'Expected values to be strictly deep-equal:',
  deepEqual: 'Expected values to be loosely deep-equal:',
  notStrictEqual: 'Expected "actual" to be strictly unequal to:',
  notDeepStrictEqual: 'Expected "actual" not to be strictly deep-equal to:',
  notDeepEqual: 'Expected "actual" not to be loosely deep-equal to:',
};
const LEGEND = '+ actual - expected';

/** Characters up to which two values share a line. */
const SHORT = 12;
const LINE = 80;

/** @param {unknown} value @returns {string} */
const show = (value) =>
  builtin('util').formatWithOptions(
    {
      compact: false,
      customInspect: false,
      depth: 1000,
      maxArrayLength: Infinity,
      sorted: true,
      getters: true,
    },
    '%O',
    value,
  );

/** @param {unknown} value */
const isObject = (value) => typeof value === 'object' && value !== null;

/** Marks the lines outside a longest common subsequence. @param {string[]} ours @param {string[]} theirs */
function lineDiff(ours, theirs) {
  /** @param {number} i @param {number} j */
  const same = (i, j) => ours[i]?.replace(/,$/, '') === theirs[j]?.replace(/,$/, '');
  const common = Array.from({ length: ours.length + 1 }, () => new Uint32Array(theirs.length + 1));
  for (let i = ours.length - 1; i >= 0; i--) {
    for (let j = theirs.length - 1; j >= 0; j--)
      common[i][j] = same(i, j)
        ? common[i + 1][j + 1] + 1
        : Math.max(common[i + 1][j], common[i][j + 1]);
  }
  const lines = [];
  for (let i = 0, j = 0; i < ours.length || j < theirs.length;) {
    if (same(i, j)) {
      lines.push(`  ${ours[i].endsWith(',') ? ours[i] : theirs[j]}`);
      [i, j] = [i + 1, j + 1];
    } else if (j === theirs.length || (i < ours.length && common[i + 1][j] >= common[i][j + 1])) {
      lines.push(`+ ${ours[i++]}`);
    } else {
      lines.push(`- ${theirs[j++]}`);
    }
  }
  return lines.join('\n');
}

/** Two values of one line each. @param {unknown[]} values @param {string} ours @param {string} theirs */
function simpleDiff(values, ours, theirs) {
  const strings = values.filter((value) => typeof value === 'string').length;
  const length = ours.length + theirs.length;
  if (length - 2 * strings <= SHORT && values.some((value) => value !== 0))
    return `\n${ours} !== ${theirs}`;
  const first = ours.split('').findIndex((character, at) => character !== theirs[at]);
  const pointer = length <= LINE && first >= 3 ? `\n${' '.repeat(first + 2)}^` : '';
  return `${LEGEND}\n\n+ ${ours}\n- ${theirs}${pointer}`;
}

/** @param {unknown} actual @param {unknown} expected @param {string} operator @param {string} [own] */
function difference(actual, expected, operator, own) {
  const [ours, theirs] = [actual, expected].map(show);
  const objects = isObject(actual) && isObject(expected);
  const heading =
    own ??
    (objects && operator === 'strictEqual'
      ? 'Expected "actual" to be reference-equal to "expected":'
      : HEADINGS[operator]);
  if (!objects && !`${ours}${theirs}`.includes('\n'))
    return `${heading}\n${simpleDiff([actual, expected], ours, theirs)}\n`;
  if (ours === theirs)
    return `${own ?? 'Values have same structure but are not reference-equal:'}\n\n${ours}\n`;
  return `${heading}\n${LEGEND}\n\n${lineDiff(ours.split('\n'), theirs.split('\n'))}\n`;
}

/** @param {{actual?: unknown, expected?: unknown, operator?: string, message?: unknown}} failure */
export function messageOf({ actual, expected, operator = '', message }) {
  const own = message == null ? undefined : String(message);
  if (operator === 'strictEqual' || operator === 'deepStrictEqual')
    return difference(actual, expected, operator, own);
  if (own !== undefined) return own;
  const [ours, theirs] = [actual, expected].map(show);
  if (operator === 'deepEqual')
    return `${HEADINGS.deepEqual}\n\n${ours}\n\nshould loosely deep-equal\n\n${theirs}`;
  if (!(operator in HEADINGS)) return `${ours} ${operator} ${theirs}`;
  const heading =
    operator === 'notStrictEqual' && Object(actual) === actual
      ? 'Expected "actual" not to be reference-equal to "expected":'
      : HEADINGS[operator];
  if (operator === 'notDeepEqual') return `${heading}\n\n${ours}`;
  if (ours.includes('\n')) return `${heading}\n\n${ours}\n`;
  return `${heading}${ours.length > 5 ? '\n\n' : ' '}${ours}`;
}
