// The global `performance`. Its marks and measures are returned, but kept in no timeline.
import { process, refuse } from '../node/shared.js';

const now = () => process.uptime() * 1000;

/** @type {Map<unknown, number>} */
const marks = new Map();

/** @param {unknown} point a mark's name or a time @param {number} otherwise */
const timeOf = (point, otherwise) =>
  typeof point === 'number' ? point : (marks.get(point) ?? otherwise);

export default {
  now,
  timeOrigin: Date.now() - now(),
  /** @param {string} name */
  mark(name) {
    marks.set(name, now());
    return { name, entryType: 'mark', startTime: marks.get(name), duration: 0 };
  },
  /** @param {string} name @param {any} [start] @param {string} [end] */
  measure(name, start, end) {
    const startTime = timeOf(start?.start ?? start, 0);
    const duration = timeOf(start?.end ?? end, now()) - startTime;
    return { name, entryType: 'measure', startTime, duration };
  },
  clearMarks: (/** @type {string} */ name) => void (name ? marks.delete(name) : marks.clear()),
  clearMeasures() {},
  getEntries: () => refuse('performance.getEntries'),
  getEntriesByName: () => refuse('performance.getEntriesByName'),
  getEntriesByType: () => refuse('performance.getEntriesByType'),
};
