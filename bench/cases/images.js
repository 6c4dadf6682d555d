// Resizing 100 photos of 12 megapixels, beside sharp. BENCH_PHOTOS sets another number.
import { createCipheriv } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { inTurn, launcher, run } from '../programs.js';
import { BENCH, project, remove } from '../projects.js';

const PHOTOS = Number(process.env.BENCH_PHOTOS ?? 100);
const WIDTHS = [320, 640, 1280];
const SIZE = { width: 4000, height: 3000 };

/** The original, each width in two formats, and the full size as WebP. */
const FILES_PER_PHOTO = 2 * WIDTHS.length + 2;

/**
 * Noise at several scales, which costs the codecs about what a photo does. Every fourth is stored
 * on its side, as phones do.
 * @param {number} seed
 */
async function photo(seed) {
  const sharp = createRequire(import.meta.url)('sharp');
  const random = createCipheriv('aes-128-ctr', Buffer.alloc(16, `${seed} `), Buffer.alloc(16));
  /** @param {number} grain pixels @param {number} opacity */
  const layer = (grain, opacity) => {
    const [width, height] = [SIZE.width / grain, SIZE.height / grain];
    const noise = random.update(Buffer.alloc(width * height * 3));
    return sharp(noise, { raw: { width, height, channels: 3 } })
      .ensureAlpha(opacity)
      .resize(SIZE)
      .raw()
      .toBuffer();
  };
  const raw = { ...SIZE, channels: 4 };
  const [ground, ...details] = await Promise.all([layer(250, 1), layer(20, 0.2), layer(2, 0.08)]);
  return sharp(ground, { raw })
    .composite(details.map((input) => ({ input, raw })))
    .withMetadata({ orientation: seed % 4 === 3 ? 6 : 1 })
    .jpeg({ quality: 92 })
    .toBuffer();
}

/** @returns {Promise<import('../cases.js').Row[]>} */
export async function images() {
  /** @type {import('../projects.js').Files} */
  const files = new Map();
  let code = '';
  for (let n = 0; n < PHOTOS; n++) {
    process.stderr.write(`\rMaking photos: ${n + 1} of ${PHOTOS}`);
    files.set(`photo${n}.jpg`, await photo(n));
    code += `export { default as photo${n} } from './photo${n}.jpg';\n`;
  }
  process.stderr.write('\n');
  files.set('album.js', code);
  const options = {
    widths: WIDTHS,
    formats: ['webp'],
    hash: true,
    baseDir: 'src',
    outputRoot: 'out',
  };
  const cwd = project('images', files, {
    config: { plugins: [['transform-media-imports', options]] },
  });

  /** @param {string} who @param {string[]} command @param {string[]} removed */
  const contender = (who, command, removed) => () => {
    console.error(`Resizing: ${who}`);
    for (const folder of removed) remove(join(cwd, folder));
    const measure = run(cwd, command, { JAVA_OPTS: '-Xmx512m' });
    const written = readdirSync(join(cwd, 'out')).length;
    if (written !== PHOTOS * FILES_PER_PHOTO) throw new Error(`${who} wrote ${written} files`);
    return measure;
  };
  const build = launcher('src', '-d', 'lib', '--cache-dir', 'cache');
  const peer = [
    process.execPath,
    join(BENCH, 'peers/sharp.js'),
    'src',
    'out',
    ...WIDTHS.map(String),
  ];
  const [ours, restored, theirs] = inTurn(1, [
    contender('babel-bridge', build, ['lib', 'out', 'cache']),
    contender('babel-bridge, from its cache', build, ['lib', 'out']),
    contender('sharp', peer, ['out']),
  ]);
  const work = `${PHOTOS} photos of 12 megapixels, three widths and WebP, 512 MB heap`;
  return [
    { work, against: 'sharp', ours, theirs, target: 3 },
    { work: 'the same, restored from the cache', against: 'sharp', ours: restored, theirs },
  ];
}
