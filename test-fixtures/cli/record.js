// Records what the real @babel/cli does with each command line below, for DropInTest.
// Usage: node test-fixtures/cli/record.js
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { filesIn } from '../../bench/peers/rounds.js';

const COMMANDS = `
src -d lib
src --out-dir=lib --verbose
src -d lib --quiet -s
src -d lib -s inline
src -d lib --source-maps both --source-root /root
src -d lib -s false
src -d lib --config-file ./conf/both.json
src -d lib --config-file ./conf/maps.json
src -d lib --copy-files
src -d lib -D --include-dotfiles
src -d lib -D --ignore src/nested,**/c.mjs
src -d lib -D --no-copy-ignored --ignore src/nested --ignore **/c.mjs
src -d lib --only src/a.js
src -d lib --keep-file-extension
src -d lib --out-file-extension .mjs -s
src -d lib -x .jsx,.mjs
src -d ../lib --relative
src/nested/b.jsx src/c.mjs src/style.css -d lib
src/**/*.js{,x} -d lib
src/**/*.@(js|mjs) -d lib
src/!(a|empty).*js
order/*.js
order/[!a]*.js order/?.js
src -d ../out --verbose -x .mjs
src/a.js src/nested -o out/all.js -s --source-root https://example.com/app/
src typed -d lib -x .ts --presets @babel/preset-typescript
src -d conf --delete-dir-on-start
src -d lib --env-name old
src -o out/all.js
src -o out/all.js -s
src/a.js src/nested -o all.js -s inline --source-root /root
src/a.js src/nested -o all.js -s both --source-map-target other.js
src/a.js -o all.js --config-file ./conf/maps.json
src/a.js src/nested
src/a.js -s
src/a.js --minified --no-comments
src/a.js --compact
src/a.js --compact false --retain-lines
src/a.js --no-babelrc --plugins @babel/transform-arrow-functions,@babel/transform-template-literals
src/nested --env-name old --auxiliary-comment-before in --auxiliary-comment-after out
src/a.js --plugins @babel/transform-modules-amd -M --module-id mine --module-root app
src/a.js --root-mode upward-optional --source-type unambiguous
src/a.js --ignore src
typed/t.ts --presets @babel/typescript
--filename src/in.jsx
-f src/in.jsx -o out.js -s
--no-babelrc --presets @babel/react -s inline
src/a.js --source-type script
src/a.js --presets absent
absent.js
-d lib
src -d lib -o all.js
src --relative
src --watch
src -d lib --skip-initial-build
src --delete-dir-on-start
src -d lib --verbose --quiet
src -d lib --keep-file-extension --out-file-extension .js
-s`;
const STDIN = 'const a = <a />;\n';

const bench = join(import.meta.dirname, '../../bench');
execFileSync(process.execPath, ['../tools/install.js'], { cwd: bench, stdio: 'inherit' });

const contents = (folder) =>
  new Map(filesIn(folder).map((file) => [relative(folder, file), readFileSync(file, 'utf8')]));

function record(command) {
  const top = mkdtempSync(join(tmpdir(), 'babel-cli'));
  const cwd = join(top, 'project');
  cpSync(join(import.meta.dirname, 'project'), cwd, { recursive: true });
  symlinkSync(join(bench, 'node_modules'), join(top, 'node_modules'));
  const before = contents(cwd);
  const { status, stdout } = spawnSync(join(bench, 'node_modules/.bin/babel'), command.split(' '), {
    cwd,
    input: STDIN,
    encoding: 'utf8',
    env: { PATH: process.env.PATH },
  });
  const after = contents(cwd);
  rmSync(top, { recursive: true });
  const changed = [...new Set([...before.keys(), ...after.keys()])]
    .filter((name) => before.get(name) !== after.get(name))
    .map((name) => [name, after.get(name) ?? null]);
  return {
    command,
    status,
    stdout: stdout.replace(/\(\d+ms.*\)/, '(TIME)'),
    changed: Object.fromEntries(changed),
  };
}

const runs = COMMANDS.trim().split('\n').map(record);
writeFileSync(
  join(import.meta.dirname, 'recorded.json'),
  `${JSON.stringify({ stdin: STDIN, runs }, null, 2)}\n`,
);
