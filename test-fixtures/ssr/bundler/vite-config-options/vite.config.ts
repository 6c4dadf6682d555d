export default {
  plugins: [
    react({ jsxImportSource: '@emotion/react', babel: { plugins: ['@emotion'] } }),
    svgr({ include: '**/*.svg' }),
  ],
  css: { modules: { localsConvention: 'camelCase' } },
  publicDir: 'static',
};
