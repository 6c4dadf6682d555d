export default {
  plugins: [
    react({ jsxImportSource: '@emotion/react', babel: { plugins: ['@emotion'] } }),
    svgr({ include: '**/*.svg', svgrOptions: { icon: true } }),
  ],
  css: { modules: { localsConvention: 'camelCase' } },
  publicDir: 'static',
};
