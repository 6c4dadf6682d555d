// Records what sharp makes of each image in test-fixtures/media/resize, for the tests of images/.
// Usage: npm ci --prefix bench && node bench/record-sharp.js
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CHECKOUT } from './projects.js';

const sharp = createRequire(import.meta.url)('sharp');
const WIDTHS = [24, 80];
const folder = join(CHECKOUT, 'test-fixtures/media/resize');

for (const name of readdirSync(join(folder, 'originals'))) {
  for (const width of WIDTHS) {
    await sharp(join(folder, 'originals', name))
      .autoOrient()
      .resize({ width, fastShrinkOnLoad: false })
      .png({ compressionLevel: 9, adaptiveFiltering: true })
      .toFile(join(folder, 'sharp', `${name}-${width}.png`));
  }
}
