// The tuned bundle must compile as the published one does, whichever of its parts is needed first.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, mock, test } from 'node:test';
import { tune } from '../tune/index.js';

mock.method(console, 'warn', () => {});

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const compile = (source) => (0, eval)(source);
const SAMPLES = ['modern.js', 'typed.tsx', 'flow.js'].map((name) => [
  name,
  read(`test-fixtures/syntax/${name}`),
]);

const PLUGIN_OPTIONS = {
  'proposal-decorators': { version: '2023-11' },
  'syntax-decorators': { version: '2023-11' },
  'proposal-pipeline-operator': { proposal: 'fsharp' },
  'syntax-pipeline-operator': { proposal: 'fsharp' },
};

function outcome(babel, [filename, code], configure) {
  const syntax =
    filename === 'flow.js'
      ? ['flow', 'jsx']
      : filename === 'typed.tsx'
        ? ['typescript', 'jsx']
        : ['jsx'];
  const options = {
    filename,
    babelrc: false,
    sourceMaps: true,
    parserOpts: { plugins: syntax },
    ...configure(babel),
  };
  try {
    const result = babel.transformSync(code, options);
    return { code: result.code, mappings: result.map.mappings };
  } catch (error) {
    return { error: error.message };
  }
}

for (const major of [7, 8]) {
  describe(`Babel ${major}`, () => {
    const bundle = read(`node_modules/babel-standalone-${major}/babel.js`);
    const body = bundle.slice(
      bundle.indexOf("'use strict';") + 13,
      bundle.indexOf('  exports.availablePlugins = '),
    );
    const script = `(function () { 'use strict'; var exports = {};${body}
  return { availablePlugins, availablePresets, transformSync };
})`;
    const published = compile(script)();
    const { main, parts } = tune(script, major);
    const [startMain, compiledParts] = [compile(main), parts.map(compile)];
    const start = (loaded = []) =>
      startMain((number) => (loaded.push(number), compiledParts[number]));

    function assertSame(configure, label, samples = SAMPLES) {
      const tuned = start();
      return samples.map((sample) => {
        const expected = outcome(published, sample, configure);
        assert.deepEqual(outcome(tuned, sample, configure), expected, `${label} on ${sample[0]}`);
        return expected;
      });
    }

    test('lists the same plugins and presets, and starts without most of its code', () => {
      const loaded = [];
      const tuned = start(loaded);
      assert.deepEqual(
        Object.keys(tuned.availablePlugins),
        Object.keys(published.availablePlugins),
      );
      assert.deepEqual(
        Object.keys(tuned.availablePresets),
        Object.keys(published.availablePresets),
      );
      assert.ok(
        loaded.reduce((size, number) => size + parts[number].length, main.length) <
          script.length / 2,
      );
    });

    test('every part loads, and gives a value for each of its names', () => {
      let load;
      startMain(
        (number) =>
          (loader, ...taken) =>
            compiledParts[number]((load = loader), ...taken),
      );
      for (const number of [...parts.keys()].reverse())
        assert.ok(!load(number).includes(undefined), parts[number].slice(0, 400));
    });

    test('each plugin gives the same by itself', () => {
      const names = Object.keys(published.availablePlugins);
      const compiled = names.filter((name) => {
        const configure = (babel) => ({
          plugins: [[babel.availablePlugins[name], PLUGIN_OPTIONS[name]]],
        });
        return assertSame(configure, name, SAMPLES.slice(0, 1))[0].code;
      });
      assert.ok(
        compiled.length > names.length * 0.8,
        `only ${compiled.length} of ${names.length} compiled`,
      );
    });

    test('the presets give the same, down to ES5 and with polyfills', () => {
      const polyfills = [
        { useBuiltIns: 'usage', corejs: '3.40' },
        { useBuiltIns: 'entry', corejs: 3 },
        { useBuiltIns: 'usage', corejs: 2 },
      ];
      for (const env of [
        {},
        { modules: 'systemjs' },
        { modules: 'umd' },
        ...(major === 7 ? polyfills : []),
      ]) {
        for (const sample of SAMPLES) {
          const types = sample[0] === 'typed.tsx' ? 'typescript' : 'flow';
          const configure = ({ availablePresets: all }) => ({
            presets: [[all.env, { targets: 'ie 11', ...env }], all.react, all[types]],
          });
          assert.equal(assertSame(configure, JSON.stringify(env), [sample])[0].error, undefined);
        }
      }
    });
  });
}
