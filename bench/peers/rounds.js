// Times passes over a folder's files, in the same way as Rounds.java.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';

const MEASURED = 9;
const SHORTEST_MS = 200;

/** @param {string} folder @returns {string[]} absolute paths, in order */
export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => resolve(entry.parentPath, entry.name))
    .sort();

/** @param {number[]} values */
export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/**
 * Warms up for so many seconds, then prints the median round's milliseconds per file.
 * @param {string[]} files @param {number} warmUpSeconds @param {(file: string) => number} work
 */
export function report(files, warmUpSeconds, work) {
  /** @param {number} atLeastMs */
  function round(atLeastMs) {
    const start = performance.now();
    let calls = 0;
    do {
      if (files.reduce((sum, file) => sum + work(file), 0) === 0)
        throw new Error('A pass gave nothing');
      calls += files.length;
    } while (performance.now() - start < atLeastMs);
    return (performance.now() - start) / calls;
  }
  round(warmUpSeconds * 1000);
  console.log(median(Array.from({ length: MEASURED }, () => round(SHORTEST_MS))));
}
