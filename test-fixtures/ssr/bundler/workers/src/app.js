import Doubler from './worker.ts?worker';
import Inline from './worker.ts?worker&inline';

const start = () => [
  new Doubler(),
  new Inline(),
  new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  new Worker(new URL('./worker.ts', import.meta.url)),
];

const ask = (worker, index) =>
  new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(index + 1);
  });

export const result = import.meta.env.SSR ? '' : Promise.all(start().map(ask)).then((all) => all.join(' '));
