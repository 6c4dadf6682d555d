// Puts the web's globals into a context.
import { host, part } from './host.js';
import { AbortController, AbortSignal } from './web/abort.js';
import { fromAsync } from './web/arrays.js';
import { Buffer } from './web/buffer.js';
import { console, reportError } from './web/console.js';
import { crypto } from './web/crypto.js';
import { define, defineOnFirstUse } from './web/define.js';
import { DOMException } from './web/dom-exception.js';
import { TextDecoder, TextDecoderStream, TextEncoderStream } from './web/encoding.js';
import { CustomEvent, Event, EventTarget } from './web/events.js';
import { fetch } from './web/fetch.js';
import { Headers } from './web/headers.js';
import { installIntl } from './web/intl.js';
import { MessageChannel, MessageEvent, MessagePort } from './web/messages.js';
import { Request } from './web/request.js';
import { Response } from './web/response.js';
import { nextTick, timerFunctions } from './web/timers.js';
import { URL } from './web/url.js';

/** Globals by the part that has them. Most apps use few of these, and each takes time to load. */
const ON_FIRST_USE = {
  streams: [
    'ReadableStream',
    'ReadableStreamDefaultReader',
    'ReadableStreamBYOBReader',
    'ReadableStreamBYOBRequest',
    'ReadableStreamDefaultController',
    'ReadableByteStreamController',
    'WritableStream',
    'WritableStreamDefaultWriter',
    'WritableStreamDefaultController',
    'TransformStream',
    'TransformStreamDefaultController',
    'ByteLengthQueuingStrategy',
    'CountQueuingStrategy',
  ],
  url: ['URLSearchParams'],
  forms: ['FormData', 'Blob', 'File'],
  cloning: ['structuredClone', 'atob', 'btoa'],
};

/** @type {Set<string>} */
const loading = new Set();

/** @param {string} partName @param {string} name */
function exportOf(partName, name) {
  // A polyfill looks for what it replaces.
  if (loading.has(partName)) return undefined;
  loading.add(partName);
  try {
    return part(partName)[name];
  } finally {
    loading.delete(partName);
  }
}

/** Marks and measures are accepted and dropped, since nothing here could show them. */
function performance() {
  const timeOrigin = Date.now() - host.now();
  /** @param {string} entryType */
  const entry = (entryType) => (/** @type {string} */ name) => ({
    name,
    entryType,
    startTime: host.now(),
    duration: 0,
  });
  return {
    timeOrigin,
    now: () => host.now(),
    mark: entry('mark'),
    measure: entry('measure'),
    clearMarks() {},
    clearMeasures() {},
    getEntries: () => [],
    getEntriesByName: () => [],
    getEntriesByType: () => [],
  };
}

/** @param {Record<string, string>} env */
export function installGlobals(env) {
  const globals = {
    ...timerFunctions,
    self: globalThis,
    global: globalThis,
    process: { env, versions: {}, nextTick },
    performance: performance(),
    AbortController,
    AbortSignal,
    Buffer,
    console,
    crypto,
    CustomEvent,
    DOMException,
    Event,
    EventTarget,
    fetch,
    Headers,
    MessageChannel,
    MessageEvent,
    MessagePort,
    reportError,
    Request,
    Response,
    TextDecoder,
    TextDecoderStream,
    TextEncoderStream,
    URL,
  };
  define(globalThis, globals);
  for (const [partName, names] of Object.entries(ON_FIRST_USE)) {
    for (const name of names) defineOnFirstUse(globalThis, name, () => exportOf(partName, name));
  }
  define(Array, { fromAsync });
  installIntl();
}
