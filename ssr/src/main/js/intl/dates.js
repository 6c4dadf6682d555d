// Intl.DateTimeFormat, and Date's methods that use it.
import { icu, joined, native, parts, rangeParts } from './icu.js';
import { keeping, service } from './service.js';

/** @typedef {import('./icu.js').Options} Options */

const WIDTHS = /^(narrow|short|long)$/;
const DIGITS = /^(numeric|2-digit)$/;
const STYLES = /^(full|long|medium|short)$/;
const SUBTAGS = /^[a-z\d]{3,8}(-[a-z\d]{3,8})*$/i;

/** In the order of `resolvedOptions()`. */
const COMPONENTS = {
  weekday: WIDTHS,
  era: WIDTHS,
  year: DIGITS,
  month: /^(numeric|2-digit|narrow|short|long)$/,
  day: DIGITS,
  dayPeriod: WIDTHS,
  hour: DIGITS,
  minute: DIGITS,
  second: DIGITS,
  fractionalSecondDigits: /^[123]$/,
  timeZoneName: /^(short|long)(Offset|Generic)?$/,
};
const VALID = {
  localeMatcher: /^(lookup|best fit)$/,
  formatMatcher: /^(basic|best fit)$/,
  calendar: SUBTAGS,
  numberingSystem: SUBTAGS,
  hourCycle: /^h(11|12|23|24)$/,
  ...COMPONENTS,
  dateStyle: STYLES,
  timeStyle: STYLES,
};

const DATE = { year: 'numeric', month: 'numeric', day: 'numeric' };
const TIME = { hour: 'numeric', minute: 'numeric', second: 'numeric' };
const DATE_OPTIONS = ['weekday', ...Object.keys(DATE)];
const TIME_OPTIONS = ['dayPeriod', 'fractionalSecondDigits', ...Object.keys(TIME)];
const ANY_OPTIONS = [...DATE_OPTIONS, ...TIME_OPTIONS];

/** @param {Options} options */
function check(options) {
  for (const [name, valid] of Object.entries(VALID)) {
    if (!(name in options)) continue;
    options[name] = `${options[name]}`;
    if (!valid.test(options[name])) {
      throw new RangeError(`Value ${options[name]} out of range for the option ${name}`);
    }
  }
  if ('hour12' in options) options.hour12 = Boolean(options.hour12);
  const timeZone = icu.timeZone('timeZone' in options ? `${options.timeZone}` : undefined);
  if (timeZone === null) throw new RangeError(`Invalid time zone specified: ${options.timeZone}`);
  options.timeZone = timeZone;
}

/** The options that a language tag can hold too, each with its key there. */
const KEYWORDS = { calendar: 'ca', hourCycle: 'hc', numberingSystem: 'nu' };

/** @param {string} name @param {string} value */
const isKnown = (name, value) =>
  name === 'hourCycle'
    ? VALID.hourCycle.test(value)
    : Intl.supportedValuesOf(/** @type {any} */ (name)).includes(value);

/** Moves the tag's keywords into the options. @param {any} locales @param {Options} options */
function chooseLocale(locales, options) {
  const [tag] = native.DateTimeFormat.supportedLocalesOf(locales);
  options.locale = new native.ListFormat(tag).resolvedOptions().locale;
  const requested = new native.Locale(tag ?? options.locale);
  let used = '';
  for (const [name, key] of Object.entries(KEYWORDS)) {
    if (name in options) options[name] = new native.Locale('und', { [name]: options[name] })[name];
    if (name in options && !isKnown(name, options[name])) delete options[name];
    const value = requested[name];
    if (value === undefined || !isKnown(name, value)) continue;
    if (name === 'hourCycle' && 'hour12' in options) continue;
    options[name] ??= value;
    if (options[name] === value) used += `-${key}-${value}`;
  }
  return options.locale + (used && `-u${used}`);
}

/** @param {string} locale @param {Options} options @param {Options} chosen by ICU */
function resolve(locale, { timeZone, dateStyle, timeStyle }, chosen) {
  const { calendar, numberingSystem, hourCycle } = chosen;
  const hour12 = hourCycle && hourCycle < 'h23';
  /** @type {Options} */
  const all = { locale, calendar, numberingSystem, timeZone, hourCycle, hour12 };
  for (const name of Object.keys(COMPONENTS)) all[name] = chosen[name];
  all.fractionalSecondDigits &&= Number(all.fractionalSecondDigits);
  const entries = Object.entries({ ...all, dateStyle, timeStyle });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/**
 * @param {string[]} required without one of these options, the defaults apply
 * @param {Options} defaults
 * @param {string} [refused] an option
 */
const opener = (required, defaults, refused) =>
  keeping([...Object.keys(VALID), 'hour12', 'timeZone'], (locales, options) => {
    check(options);
    if ('dateStyle' in options || 'timeStyle' in options) {
      const clash = [...Object.keys(COMPONENTS), refused].find((name) => name && name in options);
      if (clash) throw new TypeError(`Invalid option: ${clash}`);
    } else if (!required.some((name) => name in options)) {
      Object.assign(options, defaults);
    }
    const locale = chooseLocale(locales, options);
    const java = icu.dates(options);
    /** @type {Options | undefined} */
    let resolved;
    return { java, resolved: () => (resolved ??= resolve(locale, options, java.resolved())) };
  });

/** @param {any} date */
function timeOf(date) {
  const time = date === undefined ? Date.now() : new Date(+date).getTime();
  if (Number.isNaN(time)) throw new RangeError('Invalid time value');
  return time;
}

const open = opener(ANY_OPTIONS, DATE);

/** @param {ReturnType<typeof open>} formatter @param {unknown} start @param {unknown} end */
function formatRangeToParts({ java }, start, end) {
  if (start === undefined || end === undefined) throw new TypeError('A range needs two dates');
  return rangeParts(java.rangeParts(timeOf(start), timeOf(end)));
}

export const dateTimeFormat = () =>
  service('DateTimeFormat', open, {
    format: ({ java }, date) => java.format(timeOf(date)),
    formatToParts: ({ java }, date) => parts(java.parts(timeOf(date))),
    formatRange: (formatter, start, end) => joined(formatRangeToParts(formatter, start, end)),
    formatRangeToParts,
  });

/** @param {typeof open} openFor */
const method =
  (openFor) =>
  (/** @type {number} */ time, /** @type {unknown} */ locales, /** @type {unknown} */ options) =>
    Number.isNaN(time) ? 'Invalid Date' : openFor(locales, options).java.format(time);

export const dateMethods = {
  toLocaleString: method(opener(ANY_OPTIONS, { ...DATE, ...TIME })),
  toLocaleDateString: method(opener(DATE_OPTIONS, DATE, 'timeStyle')),
  toLocaleTimeString: method(opener(TIME_OPTIONS, TIME, 'dateStyle')),
};

/** @type {string | undefined} */
let defaultLocale;

/** GraalJS ends a date's text with "(EST)", and browsers with "(Eastern Standard Time)".
 * @param {string} text @param {number} time */
export function withZoneName(text, time) {
  if (Number.isNaN(time)) return text;
  const locale = (defaultLocale ??= new native.ListFormat().resolvedOptions().locale);
  return `${text.replace(/ \(.*/, '')} (${icu.timeZoneName(time, locale)})`;
}
