// Renders Inertia's pages on the server. The bundler appends `pages`, a map of names to imports.
/* global pages */
import { createInertiaApp as create } from '@inertiajs/react';
import { renderToString } from 'react-dom/server';

/** @type {((page: object) => Promise<{head: string[], body: string}>) | undefined} */
let renderPage;
/** What a `setup` that was written for the browser has mounted. */
let mounted;

/** @param {{page?: object, setup?: Function}} options those of Inertia's own function */
export function createInertiaApp({ setup, ...options } = {}) {
  const all = { resolve, ...options, setup: setup && ((given) => elementOf(setup, given)) };
  // An ssr.jsx calls this for each page.
  if (options.page) return create(all);
  const ready = create(all);
  renderPage = async (page) => (await ready)(page, renderToString);
  return ready;
}

export function startUnlessStarted() {
  if (!renderPage) createInertiaApp();
}

/** Stands in for the one that starts a Node server. */
export function createServer(render) {
  renderPage = render;
}

export const createRoot = () => ({ render: (element) => void (mounted = element) });
export const hydrateRoot = (_, element) => void (mounted = element);

function elementOf(setup, given) {
  try {
    return setup(given) ?? mounted;
  } finally {
    mounted = undefined;
  }
}

/** @param {string} name */
function resolve(name) {
  if (!pages.has(name)) throw new Error(`There is no page "${name}" in the pages folder`);
  return pages.get(name)();
}

/**
 * Gives a line with the lengths of the head's elements, those elements, and the app's root element.
 * @param {{props: {component?: string}}} input its props are Inertia's page object
 */
export async function render({ props: page }) {
  if (typeof page?.component !== 'string') {
    throw new Error(
      'This app is a folder of Inertia pages, whose props come from controllers. ' +
        'Serve it with the Spring Boot starter, or with the class Inertia.',
    );
  }
  if (!renderPage) throw new Error('The app did not call createInertiaApp on the server');
  const { head, body } = await renderPage(page);
  // Java writes the page object's script itself: not every version of Inertia escapes "<!--" there.
  const root = body.slice(body.indexOf('</script>') + '</script>'.length);
  return `${head.map((element) => element.length).join()}\n${head.join('')}${root}`;
}
