// The globals that code written for Node expects.
import './process.js';
import { builtin } from './builtins.js';
import { defineLazily } from './lazy.js';
import { ownScript, polyfill } from './scripts.js';
import { timers } from './timers.js';

/** @param {string} names @param {() => any} source @returns {Record<string, () => unknown>} */
const from = (names, source) =>
  Object.fromEntries(names.split(' ').map((name) => [name, () => source()[name]]));

Object.assign(globalThis, timers, {
  global: globalThis,
  queueMicrotask: (/** @type {() => void} */ callback) => void Promise.resolve().then(callback),
});

defineLazily(
  globalThis,
  {
    console: () => ownScript('console').default,
    performance: () => ownScript('performance').default,
    ...from('Buffer', () => builtin('buffer')),
    ...from('URL URLSearchParams', () => polyfill('whatwg-url')),
    ...from('Event EventTarget', () => polyfill('event-target')),
    ...from('AbortController AbortSignal', () => ownScript('abort')),
    ...from('atob btoa', () => ownScript('base64')),
    DOMException: () => polyfill('dom-exception'),
    ...from('structuredClone', () => polyfill('structured-clone')),
    ...from(
      'ReadableStream WritableStream TransformStream ByteLengthQueuingStrategy CountQueuingStrategy',
      () => polyfill('web-streams'),
    ),
  },
  false,
);
