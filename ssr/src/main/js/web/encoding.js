// Additions to GraalJS's own TextEncoder and TextDecoder.

/** Beyond this, the built-in's fixed cost no longer matters. */
const SHORT = 256;

/**
 * React encodes a page in thousands of short strings. Each call of the built-in encoder leaves
 * compiled code and sets a Java encoder up, so once there is a JIT, a loop over ASCII is quicker.
 */
export function speedUpTextEncoder() {
  const { encode, encodeInto } = TextEncoder.prototype;

  /** @param {string} text @param {Uint8Array} target @returns {boolean} whether all was ASCII */
  function copyAscii(text, target) {
    for (let i = 0; i < text.length; i++) {
      if (text.charCodeAt(i) > 127) return false;
    }
    for (let i = 0; i < text.length; i++) target[i] = text.charCodeAt(i);
    return true;
  }

  Object.assign(TextEncoder.prototype, {
    /** @this {TextEncoder} @param {string} [text] */
    encode(text) {
      if (typeof text === 'string' && text.length <= SHORT) {
        const bytes = new Uint8Array(text.length);
        if (copyAscii(text, bytes)) return bytes;
      }
      return encode.call(this, text);
    },
    /** @this {TextEncoder} @param {string} text @param {Uint8Array} target */
    encodeInto(text, target) {
      const fits =
        typeof text === 'string' &&
        text.length <= SHORT &&
        target instanceof Uint8Array &&
        text.length <= target.length;
      return fits && copyAscii(text, target)
        ? { read: text.length, written: text.length }
        : encodeInto.call(this, text, target);
    },
  });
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
