// Compiles the 79-file workload here and with Node's @babel/core, and compares the bytes.
// Usage: node bench/compare.js
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { launcher, prepare, run } from './programs.js';
import { project, workload } from './projects.js';

prepare();
const files = workload();
for (const major of [7, 8]) {
  const cwd = project(`compare${major}`, files, { major });
  run(cwd, launcher('src', '-d', 'lib', '-x', '.tsx', '--no-cache'));
  const { transformFileAsync } = await import(
    createRequire(join(cwd, 'src')).resolve('@babel/core')
  );
  const different = [];
  for (const name of files.keys()) {
    const { code } = await transformFileAsync(join(cwd, 'src', name), {
      cwd,
      caller: {
        name: '@babel/cli',
        supportsStaticESM: false,
        supportsDynamicImport: false,
        supportsExportNamespaceFrom: false,
      },
    });
    if (code !== readFileSync(join(cwd, 'lib', name.replace(/tsx$/, 'js')), 'utf8'))
      different.push(name);
  }
  console.log(
    `Babel ${major}: ${files.size - different.length} of ${files.size} files are the same`,
  );
  for (const name of different) console.log(`  differs: ${name}`);
  if (different.length > 0) process.exitCode = 1;
}
