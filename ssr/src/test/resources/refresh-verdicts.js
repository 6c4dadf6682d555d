// For RefreshCallsTest, which sends JSON and reads JSON.
//   print: what esbuild prints for each source
//   babel: the same, after react-refresh's Babel plugin
//   judge: for each edit of such code, what react-refresh's runtime decides for each component
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

process.env.NODE_ENV = 'development';
const [, , checkout, command] = process.argv;
const fixture = createRequire(join(checkout, 'test-fixtures/ssr/'));
const own = createRequire(join(checkout, 'ssr/'));
const runtime = own('react-refresh/runtime');

const print = async (contents) =>
  (
    await fixture('esbuild').build({
      stdin: { contents, loader: 'jsx' },
      bundle: true,
      write: false,
      format: 'cjs',
      jsx: 'automatic',
      treeShaking: false,
      external: ['*'],
    })
  ).outputFiles[0].text;

const withPlugin = (source) =>
  fixture('@babel/core').transformSync(source, {
    configFile: false,
    parserOpts: { plugins: ['jsx'] },
    plugins: [own('react-refresh/babel')],
  }).code;

function verdicts(versions, edit) {
  const names = new Set();
  const register = (type, given) => {
    const name = given.replace('%default%', 'stdin_default').replace('$React.', '$default.');
    names.add(name);
    runtime.register(type, `${edit} ${name}`);
    return type;
  };
  const sign = (type, ...signature) => (runtime.setSignature(type, ...signature), type);
  const scope = {
    require: fixture,
    __register: register,
    __sign: sign,
    $RefreshReg$: register,
    $RefreshSig$: runtime.createSignatureFunctionForTransform,
  };
  for (const code of versions) {
    new Function('module', ...Object.keys(scope), code)({}, ...Object.values(scope));
  }
  const { staleFamilies } = runtime.performReactRefresh();
  const verdict = (name) =>
    staleFamilies.has(runtime.getFamilyByID(`${edit} ${name}`)) ? 'reset' : 'kept';
  return [...names].map((name) => `${name} ${verdict(name)}`);
}

const commands = {
  print: (versions) => Promise.all(versions.map(print)),
  judge: verdicts,
  babel: (versions) => Promise.all(versions.map(withPlugin).map(print)),
};
console.log(
  JSON.stringify(await Promise.all(JSON.parse(readFileSync(0, 'utf8')).map(commands[command]))),
);
