// Intl.NumberFormat, and the `toLocaleString` of numbers.
import { icu, joined, native, parts, rangeParts } from './icu.js';
import { keeping, service } from './service.js';

const OPTIONS = `localeMatcher numberingSystem style currency currencyDisplay currencySign unit
  unitDisplay notation minimumIntegerDigits minimumFractionDigits maximumFractionDigits
  minimumSignificantDigits maximumSignificantDigits roundingIncrement roundingMode roundingPriority
  trailingZeroDisplay compactDisplay useGrouping signDisplay`.split(/\s+/);

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * GraalJS gives a currency the digits of ISO 4217, and browsers those that people use: a forint
 * or a rupiah has none.
 * @param {import('./icu.js').Options} options
 */
function setCurrencyDigits(options) {
  const { style, currency, notation = 'standard' } = options;
  if (style !== 'currency' || notation !== 'standard' || !/^[a-z]{3}$/i.test(currency)) return;
  const digits = icu.currencyDigits(`${currency}`);
  const { minimumFractionDigits: least, maximumFractionDigits: most } = options;
  if (least === undefined) options.minimumFractionDigits = Math.min(digits, most ?? digits);
  if (most === undefined) options.maximumFractionDigits = Math.max(digits, least ?? digits);
}

const open = keeping(OPTIONS, (locales, options) => {
  setCurrencyDigits(options);
  const resolved = new native.NumberFormat(locales, options).resolvedOptions();
  return { java: icu.numbers(resolved), resolved: () => resolved };
});

/** A string or a BigInt keeps all its digits. @param {any} value */
function decimal(value) {
  if (typeof value === 'number') return value;
  const primitive = Object(value) === value ? (value.valueOf?.() ?? value) : value;
  if (typeof primitive === 'bigint') return `${primitive}`;
  const number = +primitive;
  const text = typeof primitive === 'string' ? primitive.trim() : '';
  return number !== 0 && Number.isFinite(number) && DECIMAL.test(text) ? text : number;
}

/** @param {ReturnType<typeof open>} formatter @param {unknown} start @param {unknown} end */
function formatRangeToParts({ java }, start, end) {
  if (start === undefined || end === undefined) throw new TypeError('A range needs two numbers');
  const ends = [decimal(start), decimal(end)];
  if (ends.includes(NaN)) throw new RangeError('A range cannot start or end with NaN');
  return rangeParts(java.rangeParts(ends[0], ends[1]));
}

export const numberFormat = () =>
  service('NumberFormat', open, {
    format: ({ java }, value) => java.format(decimal(value)),
    formatToParts: ({ java }, value) => parts(java.parts(decimal(value))),
    formatRange: (formatter, start, end) => joined(formatRangeToParts(formatter, start, end)),
    formatRangeToParts,
  });

/** @param {number | bigint} value @param {unknown} locales @param {unknown} options */
export const formatNumber = (value, locales, options) =>
  open(locales, options).java.format(decimal(value));
