// `atob` and `btoa`.
import { builtin } from '../node/shared.js';

const invalid = () => new globalThis.DOMException('Invalid character', 'InvalidCharacterError');

/** @param {unknown} given */
export function atob(given) {
  const text = String(given).replace(/[\t\n\f\r ]/g, '');
  const digits = text.length % 4 === 0 ? text.replace(/==?$/, '') : text;
  if (digits.length % 4 === 1 || /[^A-Za-z\d+/]/.test(digits)) throw invalid();
  return builtin('buffer').Buffer.from(digits, 'base64').toString('latin1');
}

/** @param {unknown} given */
export function btoa(given) {
  if (/[\u0100-\uffff]/.test(String(given))) throw invalid();
  return builtin('buffer').Buffer.from(String(given), 'latin1').toString('base64');
}
