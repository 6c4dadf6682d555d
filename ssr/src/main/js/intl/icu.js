// The functions of IntlFunctions.java.

/**
 * @typedef {Record<string, any>} Options
 * @typedef {ArrayLike<string>} FlatParts each part's type, value and source in turn
 * @typedef {number | string} Decimal
 *
 * @typedef {object} Icu
 * @property {(name: string | undefined) => string | null} timeZone its canonical name, or the JVM's
 * @property {(time: number, locale: string) => string} timeZoneName of the JVM's zone
 * @property {(currency: string) => number} currencyDigits
 * @property {(locale: string) => ArrayLike<number>} week its first day, and its weekend's first and last
 * @property {(locale: string) => boolean} isRightToLeft
 * @property {(options: Options) => {resolved(): Options, format(time: number): string,
 *   parts(time: number): FlatParts, rangeParts(start: number, end: number): FlatParts}} dates
 * @property {(options: Options) => {format(value: Decimal): string, parts(value: Decimal): FlatParts,
 *   rangeParts(start: Decimal, end: Decimal): FlatParts}} numbers
 * @property {(options: Options) => {format(value: number, unit: string): string,
 *   parts(value: number, unit: string): FlatParts}} relativeTimes
 * @property {(options: Options) => {of(code: string): string | null}} names
 */

/** Both are filled before any other code of this folder runs. */
export const icu = /** @type {Icu} */ ({});

/** GraalJS's own constructors, which check options and choose the locale. @type {any} */
export const native = {};

/** @param {FlatParts} flat */
export function rangeParts(flat) {
  const parts = [];
  for (let i = 0; i < flat.length; i += 3) {
    parts.push({ type: flat[i], value: flat[i + 1], source: flat[i + 2] });
  }
  return parts;
}

/** @param {FlatParts} flat */
export const parts = (flat) => rangeParts(flat).map(({ type, value }) => ({ type, value }));

/** @param {{value: string}[]} list */
export const joined = (list) => list.map(({ value }) => value).join('');
