export { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding-lite.js';
