// Text encodings. UTF-8 is left to GraalJS's own TextEncoder and TextDecoder: they copy in bulk,
// which is twice as quick as a compiled loop even for short ASCII strings.
import { part } from '../host.js';

const UTF_8 = /^utf-?8$/i;
/** The tables of these are large, and so have a part of their own. */
const MULTI_BYTE = /^(big5|euc-|gb|iso-2022-jp|shift_jis)/;

export class TextDecoder extends globalThis.TextDecoder {
  /** @param {string} [label] @param {TextDecoderOptions} [options] */
  constructor(label = 'utf-8', options = undefined) {
    super('utf-8', options);
    if (label === 'utf-8' || UTF_8.test(label)) return;
    const encoding = part('single-byte').normalizeEncoding(String(label));
    const decoders = part(MULTI_BYTE.test(encoding) ? 'multi-byte' : 'single-byte');
    const decoder = new decoders.TextDecoder(label, options);
    Object.defineProperties(this, {
      encoding: { value: decoder.encoding },
      decode: { value: decoder.decode.bind(decoder), writable: true, configurable: true },
    });
  }
}

export class TextEncoderStream {
  constructor() {
    const encoder = new TextEncoder();
    // The first half of a surrogate pair waits for the next chunk.
    let held = '';
    const { readable, writable } = new TransformStream({
      transform(chunk, controller) {
        const text = held + chunk;
        held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
        const whole = text.slice(0, text.length - held.length);
        if (whole !== '') controller.enqueue(encoder.encode(whole));
      },
      flush(controller) {
        if (held !== '') controller.enqueue(encoder.encode(held));
      },
    });
    this.encoding = encoder.encoding;
    this.readable = readable;
    this.writable = writable;
  }
}

export class TextDecoderStream {
  /** @param {string} [label] @param {TextDecoderOptions} [options] */
  constructor(label, options) {
    const decoder = new TextDecoder(label, options);
    /** @param {string} text @param {TransformStreamDefaultController} controller */
    const pass = (text, controller) => void (text === '' || controller.enqueue(text));
    const { readable, writable } = new TransformStream({
      transform: (chunk, controller) => pass(decoder.decode(chunk, { stream: true }), controller),
      flush: (controller) => pass(decoder.decode(), controller),
    });
    this.encoding = decoder.encoding;
    this.fatal = decoder.fatal;
    this.ignoreBOM = decoder.ignoreBOM;
    this.readable = readable;
    this.writable = writable;
  }
}
