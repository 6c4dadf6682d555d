globalThis.URL = function (path) { this.path = path; };
const name = 'a';
export const all = [
  new URL('./a.png', import.meta.url),
  new URL('my%20b.png', import.meta.url),
  new URL(`./${name}.png`, import.meta.url),
  new URL('/site/c.png', import.meta.url),
  new URL('./a.png', 'https://example.com'),
  new URL('./worker.js', import.meta.url),
].map((url) => url.path);
