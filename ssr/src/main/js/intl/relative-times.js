// Intl.RelativeTimeFormat.
import { icu, native, parts } from './icu.js';
import { keeping, service } from './service.js';

const UNIT = /^(second|minute|hour|day|week|month|quarter|year)s?$/;

const open = keeping(
  ['localeMatcher', 'numberingSystem', 'style', 'numeric'],
  (locales, options) => {
    const resolved = new native.RelativeTimeFormat(locales, options).resolvedOptions();
    return { java: icu.relativeTimes(resolved), resolved: () => resolved };
  },
);

/** @param {any} value @param {unknown} unit @returns {[number, string]} */
function checked(value, unit) {
  const number = +value;
  if (!Number.isFinite(number)) throw new RangeError(`Invalid value: ${number}`);
  const singular = UNIT.exec(`${unit}`)?.[1];
  if (singular === undefined) throw new RangeError(`Invalid unit: ${unit}`);
  return [number, singular];
}

export const relativeTimeFormat = () =>
  service('RelativeTimeFormat', open, {
    format: ({ java }, value, given) => java.format(...checked(value, given)),
    formatToParts({ java }, value, given) {
      const [number, unit] = checked(value, given);
      return parts(java.parts(number, unit)).map((part) =>
        part.type === 'literal' ? part : { ...part, unit },
      );
    },
  });
