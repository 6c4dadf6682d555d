const globs = [
  import.meta.glob<{ default: string }>(['./posts/*.{js,ts}', '!**/draft.js']),
  import.meta.glob(['./posts/**/*.js', '!./posts/draft.js'], { eager: true, import: 'title' }),
  import.meta.glob('/src/posts/*.md', { query: '?raw', import: 'default' }),
  import.meta.glob('@/posts/*.ts', {
    // A comment, and a comma at the end
    import: 'title',
  }),
  import.meta.glob('./*.ts', { base: './posts', eager: true }),
];

async function show([path, entry]: [string, any]) {
  const value = typeof entry === 'function' ? await entry() : entry;
  return `${path}=${(value.default ?? value).trim()}`;
}

export const result = Promise.all(
  globs.map(async (glob) => (await Promise.all(Object.entries(glob).map(show))).join(' ')),
).then((all) => all.join(' | '));
