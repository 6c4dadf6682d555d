// The last element of each page. It is taken out at once, so that hydration does not find it.
const script = /** @type {HTMLScriptElement} */ (document.currentScript);
script.remove();
import(new URL('runtime.js', script.src).href).then(({ connect }) =>
  connect(JSON.parse(script.dataset.status ?? '')),
);
