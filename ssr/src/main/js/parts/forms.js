// FormData, and its two encodings.
import { getMultipartBoundary, parseMultipart } from '@remix-run/multipart-parser';
import { FormDataEncoder } from 'form-data-encoder';
import { Blob, File, FormData } from 'formdata-node';

export { Blob, File, FormData };

Object.defineProperty(Blob.prototype, 'bytes', {
  /** @this {Blob} */
  async value() {
    return new Uint8Array(await this.arrayBuffer());
  },
  writable: true,
  configurable: true,
});

/** @param {FormData} form @returns {[ReadableStream, string]} the body and its type */
export function encodeForm(form) {
  const encoder = new FormDataEncoder(form);
  return [/** @type {any} */ (ReadableStream).from(encoder.encode()), encoder.contentType];
}

/** @param {Uint8Array} bytes @param {string} type */
export function decodeForm(bytes, type) {
  const form = new FormData();
  if (/^application\/x-www-form-urlencoded\b/i.test(type)) {
    for (const [name, value] of new URLSearchParams(new TextDecoder().decode(bytes))) {
      form.append(name, value);
    }
    return form;
  }
  const boundary = /^multipart\/form-data\b/i.test(type) ? getMultipartBoundary(type) : null;
  if (boundary === null) throw new TypeError(`A body of type "${type}" is not a form`);
  // The host has already accepted a body of this size.
  const limits = { maxFileSize: Infinity, maxTotalSize: Infinity };
  for (const field of parseMultipart(bytes, { boundary, ...limits })) {
    const { name = '', filename, mediaType } = field;
    if (filename === undefined) form.append(name, field.text);
    else form.append(name, new File([field.bytes], filename, { type: mediaType ?? 'text/plain' }));
  }
  return form;
}
