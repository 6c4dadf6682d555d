export default {
  plugins: [
    react({ jsxImportSource: 'react', babel: { plugins: ['babel-plugin-react-compiler'] } }),
    svgr({ include: '**/*.svg?react' }),
  ],
  publicDir: './public',
};
