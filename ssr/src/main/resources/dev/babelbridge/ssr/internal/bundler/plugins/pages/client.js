// Starts Inertia in the browser. The bundler appends `pages`, a map of names to imports.
/* global pages, document, location, URL */
import { createInertiaApp as create, http } from '@inertiajs/react';

let started = false;

/** @param {{id?: string}} options those of Inertia's own function */
export function createInertiaApp(options = {}) {
  started = true;
  if (options.id) {
    // Java writes Inertia's default id.
    document.querySelector('script[data-page="app"]')?.setAttribute('data-page', options.id);
    document.getElementById('app')?.setAttribute('id', options.id);
  }
  http.onRequest(nameThePage);
  return create({ resolve, nonce: document.querySelector('script[nonce]')?.nonce, ...options });
}

export function startUnlessStarted() {
  if (!started) createInertiaApp();
}

/** @param {string} name */
function resolve(name) {
  if (!pages.has(name)) throw new Error(`There is no page "${name}" in the pages folder`);
  return pages.get(name)();
}

/**
 * A form with errors is sent back to its page. A referrer policy may hide which page that is.
 * @param {{method: string, url: string, headers?: object}} request
 */
function nameThePage(request) {
  const reads = request.method.toLowerCase() === 'get';
  if (reads || new URL(request.url, location.href).origin !== location.origin) return request;
  const headers = { ...request.headers, 'X-Inertia-Page': location.pathname + location.search };
  return { ...request, headers };
}
