import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

export default [
  {
    // Fixtures are inputs to Babel, many of them wrong on purpose.
    ignores: [
      '**/target/',
      '**/node_modules/',
      'test-fixtures/*/*/',
      'test-fixtures/syntax/',
      '**/dist/',
      'examples/*/lib/',
      'examples/*/public/',
    ],
  },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['*.js', 'tools/**', 'ssr/pack.js', 'bench/**', 'test-fixtures/**', '**/src/test/**'],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['src/main/resources/js/**', 'plugin-js/**'],
    languageOptions: {
      globals: { console: 'readonly', TextDecoder: 'readonly', TextEncoder: 'readonly' },
    },
  },
  {
    files: ['ssr/src/main/js/**'],
    // These files are where many of the web's globals come from.
    languageOptions: { globals: globals['shared-node-browser'] },
    rules: { 'no-redeclare': ['error', { builtinGlobals: false }] },
  },
  {
    files: [
      'ssr/src/main/js/dev/browser/**',
      'server/src/main/resources/**',
      'spring-boot-starter/src/test/js/**',
    ],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['examples/{gallery/src,scripts/app}/**/*.{js,jsx}'],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
    // Without React's lint plugin, a use in JSX goes unseen.
    rules: { 'no-unused-vars': ['error', { varsIgnorePattern: '^([A-Z]|element$)' }] },
  },
  ...ts.configs.recommended.map((config) => ({
    ...config,
    files: ['examples/{contacts,shop}/src/**/*.{ts,tsx}'],
  })),
];
