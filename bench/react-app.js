// Makes a React app of TypeScript components with no Babel config, which Vite can build too.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BENCH, CHECKOUT, remove, WORK } from './projects.js';

const PACKAGES = join(BENCH, 'app');
const PER_SECTION = 10;
const COLOURS = ['red', 'amber', 'lime', 'teal', 'sky', 'indigo', 'fuchsia', 'slate'];
const SIZES = ['xs', 'sm', 'base', 'lg', 'xl'];

/** @param {string[]} args */
export const vite = (...args) => [
  process.execPath,
  join(PACKAGES, 'node_modules/vite/bin/vite.js'),
  ...args,
];

/** Two hundred components have about 250 classes between them. @param {number} n */
function classes(n) {
  const colour = COLOURS[n % COLOURS.length];
  const shade = 100 * (1 + (n % 9));
  return {
    box: `flex items-center gap-${1 + (n % 6)} rounded-lg border p-${1 + (n % 7)} md:mx-${n % 11}`,
    title: `text-${SIZES[n % SIZES.length]} font-semibold text-${colour}-${shade}`,
    button: `px-${1 + (n % 5)} bg-${colour}-${shade} hover:bg-${colour}-50 dark:ring-${colour}-${shade}`,
  };
}

/** The source of `src/cards/Card{n}.tsx`. @param {number} n @param {string} [text] */
export function card(n, text = 'Card') {
  const { box, title, button } = classes(n);
  return `import { useMemo, useState } from 'react';

export interface Card${n}Props {
  start?: number;
  tags?: readonly string[];
}

export default function Card${n}({ start = ${n}, tags = ['new', 'sale'] }: Card${n}Props) {
  const [count, setCount] = useState<number>(start);
  const sorted = useMemo(() => [...tags].sort(), [tags]);
  return (
    <article id="card${n}" className="${box}">
      <h2 className="${title}">${text}</h2>
      <ul>{sorted.map((tag) => <li key={tag}>{tag}</li>)}</ul>
      <button className="${button}" onClick={() => setCount(count + 1)}>{count}</button>
    </article>
  );
}
`;
}

/** A component that shows others. @param {string} name @param {string[]} paths */
function parent(name, paths) {
  const names = paths.map((path) => path.replace(/.*\//, ''));
  return `${paths.map((path, at) => `import ${names[at]} from '${path}';`).join('\n')}

export default function ${name}() {
  return <section>${names.map((child) => `<${child} />`).join('')}</section>;
}
`;
}

const SERVER = `import { renderToString } from 'react-dom/server';
import App from './App';

export function render({ assets }: { assets: { styles: string[]; scripts: string[] } }) {
  const styles = assets.styles.map((url) => \`<link rel="stylesheet" href="\${url}">\`).join('');
  const scripts = assets.scripts.map((url) => \`<script type="module" src="\${url}"></script>\`).join('');
  return \`<!doctype html><head>\${styles}</head><div id="root">\${renderToString(<App />)}</div>\${scripts}\`;
}
`;

const CLIENT = `import { useEffect } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import App from './App';
import './app.css';

function Root() {
  useEffect(() => void (document.body.dataset.ready = 'yes'), []);
  return <App />;
}

const root = document.getElementById('root')!;
if (root.hasChildNodes()) hydrateRoot(root, <Root />);
else createRoot(root).render(<Root />);
`;

/** @param {boolean} tailwind */
const viteConfig = (tailwind) => `import react from '@vitejs/plugin-react';
${tailwind ? "import tailwind from '@tailwindcss/vite';" : ''}
export default { cacheDir: 'vite-cache', plugins: [react(), ${tailwind ? 'tailwind()' : ''}] };
`;

/**
 * Gives the app's folder. Its page sets `data-ready` on the body when it has hydrated.
 * @param {string} name @param {{components: number, tailwind: boolean}} options
 */
export function reactApp(name, { components, tailwind }) {
  execFileSync(process.execPath, [join(CHECKOUT, 'tools/install.js')], {
    cwd: PACKAGES,
    stdio: ['ignore', 2, 2],
  });
  const cwd = join(WORK, name);
  const numbers = Array.from({ length: components }, (_, n) => n);
  const sections = numbers.filter((n) => n % PER_SECTION === 0);
  const files = [
    ['package.json', '{"type": "module"}'],
    ['.gitignore', 'node_modules\ndist\ntheirs\ncache\nvite-cache\n'],
    ['tsconfig.json', '{"compilerOptions": {"jsx": "react-jsx", "strict": true}}'],
    ['vite.config.js', viteConfig(tailwind)],
    ['index.html', '<div id="root"></div><script type="module" src="/src/client.tsx"></script>'],
    ['src/app.css', tailwind ? '@import "tailwindcss";' : 'article { display: flex }'],
    ['src/server.tsx', SERVER],
    ['src/client.tsx', CLIENT],
    [
      'src/App.tsx',
      parent(
        'App',
        sections.map((n) => `./Section${n}`),
      ),
    ],
    ...sections.map((first) => [
      `src/Section${first}.tsx`,
      parent(
        `Section${first}`,
        numbers.slice(first, first + PER_SECTION).map((n) => `./cards/Card${n}`),
      ),
    ]),
    ...numbers.map((n) => [`src/cards/Card${n}.tsx`, card(n)]),
  ];
  remove(cwd);
  for (const [path, text] of files) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  symlinkSync(join(PACKAGES, 'node_modules'), join(cwd, 'node_modules'));
  // Or the checkout's own .gitignore, which has target/, would hide the sources from Tailwind.
  execFileSync('git', ['init', '--quiet'], { cwd });
  return cwd;
}
