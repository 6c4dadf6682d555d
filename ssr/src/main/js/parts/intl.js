import { dateTimeFormat } from '../intl/dates.js';
import { icu, native } from '../intl/icu.js';
import { locale } from '../intl/locales.js';
import { displayNames } from '../intl/names.js';
import { numberFormat } from '../intl/numbers.js';
import { relativeTimeFormat } from '../intl/relative-times.js';

export { dateMethods, withZoneName } from '../intl/dates.js';
export { formatNumber } from '../intl/numbers.js';

/** @param {import('../intl/icu.js').Icu} functions @param {object} constructors GraalJS's own */
export function start(functions, constructors) {
  Object.assign(icu, functions);
  Object.assign(native, constructors);
  return {
    DateTimeFormat: dateTimeFormat(),
    NumberFormat: numberFormat(),
    RelativeTimeFormat: relativeTimeFormat(),
    DisplayNames: displayNames(),
    Locale: locale(),
  };
}
