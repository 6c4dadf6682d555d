// The requests of a run, each with a check of its answer. Node's Babel says what code is right.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from '@babel/core';
import { COMPONENTS, MEDIA, component, snippet } from './project.js';

/** @typedef {import('./clients.js').Call} Call */

/** @param {string} kind @param {string} path @param {string | object} body @param {number} status @param {(json: any) => void} check @returns {Call} */
const post = (kind, path, body, status, check) => ({
  kind,
  path,
  body: Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)),
  status,
  check: (answer) => check(JSON.parse(answer.body.toString())),
});

/** @param {string} root @param {string} kind @param {string} code @param {string} filename */
export function transform(root, kind, code, filename) {
  const expected = transformSync(code, { cwd: root, filename })?.code;
  return post(kind, '/transform', { code, filename }, 200, (json) =>
    assert.equal(json.code, expected),
  );
}

/** @param {string} root @param {number} id @returns {Call} */
function module(root, id) {
  const filename = `src/Table${id}.tsx`;
  const code = transformSync(component(id), { cwd: root, filename })?.code;
  const start = `${code}\n//# sourceMappingURL=data:`;
  return {
    kind: 'cached module',
    path: `/modules/${filename}`,
    status: 200,
    check: ({ body }) => assert.equal(body.toString().slice(0, start.length), start),
  };
}

/** @param {string} root @param {(typeof MEDIA)[number]} media */
function mediaCalls(root, { name, width, height, mime }) {
  const bytes = readFileSync(join(root, 'media', name));
  const path = `/media/${name.replace('.', `-${createHash('md5').update(bytes).digest('hex')}.`)}`;
  const code = `export { src, width, height } from './${name}';`;
  const refer = post(
    'cached transform',
    '/transform',
    { code, filename: 'media/a.js' },
    200,
    (json) => {
      const [media] = json.media;
      assert.deepEqual([media.src, media.width, media.height], [path, width, height]);
      assert.ok(json.code.includes(JSON.stringify(path)), 'the code lacks the src');
    },
  );
  /** @param {number} status @param {Buffer} expected @param {Record<string, string>} [headers] @returns {Call} */
  const get = (status, expected, headers) => ({
    kind: 'media',
    path,
    headers,
    status,
    check(answer) {
      assert.equal(answer.headers['content-type'], mime);
      assert.ok(answer.body.equals(expected), 'other bytes');
    },
  });
  return {
    refer,
    gets: [get(200, bytes), get(206, bytes.subarray(9, 99), { range: 'bytes=9-98' })],
  };
}

/** @param {number} id */
function syntaxError(id) {
  const start = `const a${id} = `;
  const body = { code: `\n${start};`, filename: 'src/bad.tsx' };
  return post('syntax error', '/transform', body, 422, ({ error }) =>
    assert.deepEqual([error.file, error.line, error.column], [body.filename, 2, start.length]),
  );
}

/** @param {number} status @param {RegExp} message @param {string | object} body */
const refused = (status, message, body) =>
  post('refusal', '/transform', body, status, ({ error }) => assert.match(error.message, message));

/** @param {number} status @param {RegExp} message @param {string} path @returns {Call} */
const withheld = (status, message, path) => ({
  ...refused(status, message, ''),
  path,
  body: undefined,
});

function refusals() {
  const plain = { code: '1', filename: 'a.js' };
  return [
    refused(400, /Not valid JSON/, '{"code": '),
    refused(400, /minify/, { ...plain, options: { minify: true } }),
    refused(403, /configFile/, { ...plain, options: { configFile: './other.json' } }),
    refused(403, /outside/, { ...plain, filename: '../a.js' }),
    refused(422, /nesting/, { ...plain, code: '['.repeat(2000) }),
    withheld(403, /dot/, '/modules/.hidden.js'),
    withheld(404, /not a route/, '/media/never-imported.png'),
  ];
}

/** The same numbers from 0 to 1 in every run. */
function seeded() {
  let state = 1;
  return () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
}

/** @param {string} root @param {number} count how many mixed requests to make */
export function workload(root, count) {
  const ids = [...Array(COMPONENTS).keys()];
  const hits = ids.map((id) =>
    transform(root, 'cached transform', component(id), `src/Table${id}.tsx`),
  );
  const modules = ids.map((id) => module(root, id));
  const media = MEDIA.map((file) => mediaCalls(root, file));
  const known = [...hits, ...media.map(({ refer }) => refer)];
  const downloads = media.flatMap(({ gets }) => gets);
  const bad = refusals();
  const tooLarge = refused(413, /limit/, ' '.repeat(2 ** 20 + 1));
  const config = post('config', '/config', { filename: 'media/a.js' }, 200, ({ options }) =>
    assert.deepEqual([options.presets.length, options.plugins.length], [3, 1]),
  );

  const random = seeded();
  const oneOf = (/** @type {Call[]} */ calls) => () => calls[Math.floor(random() * calls.length)];
  /** Shares in a thousand. @type {[number, (id: number) => Call][]} */
  const shares = [
    [610, oneOf(known)],
    [120, oneOf(modules)],
    [100, oneOf(downloads)],
    [20, (id) => transform(root, 'miss', snippet(id), 'src/Badge.tsx')],
    [5, () => config],
    [10, syntaxError],
    [133, oneOf(bad)],
    [2, () => tooLarge],
  ];
  const makers = shares.flatMap(([share, make]) => Array.from({ length: share }, () => make));
  const mixed = Array.from({ length: count }, (_, id) =>
    makers[Math.floor(random() * makers.length)](id),
  );
  return { priming: [...known, ...modules], hits, downloads, mixed };
}
