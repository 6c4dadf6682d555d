import fallback, { named as renamed } from './other.js';
export * as everything from './other.js';

export default class Basket extends Map {
  static #count = 0n;
  static { Basket.kinds = new Set(['fruit', 'nut']); }
  #items = [];
  label = `basket ${++Basket.#count}`;
  #first() { return this.#items?.[0] ?? fallback; }
  static holds(thing) { return #items in thing; }
  get size() { return super.size ** 2 + 1_000 + 0b11; }
  async *drain({ limit = 3, ...rest } = {}, ...extras) {
    outer: for await (const [key, { value }] of renamed(rest, ...extras)) {
      for (let i = 0; i < limit; i++) {
        if (value.includes(key)) continue outer;
        yield () => this.#first() + i;
      }
    }
  }
}

export function* tally(words) {
  let total;
  total ||= Object.fromEntries(Array.from(words, (word) => [word, typeof word]));
  try { yield* [...words].flat(); } catch { total &&= null; } finally { total = { ...total, [new.target]: 1, tally }; }
  return String.raw`\u{1F34E}${total}` + '\u{1F34F}';
}

export const patterns = [/(?<year>\d{4}).\p{Script=Greek}/isu, /[\p{L}--[a-z]]/v, /(?i:a)b/y];
export const view = async (props) => <><b key="k" {...props} title={await import('./late.js')}>&nbsp;é</b></>;
export const check = (x) => x instanceof Promise && Symbol.iterator in x;
