import { a } from './a.js';
import { b } from './b.js';
import { c } from './c.js';

Promise.all([import('./ab.js'), import('./bc.js'), import('./ca.js')]).then((pages) => {
  document.body.textContent = [a + b + c, ...pages.map((page) => page.default)].join(' ');
});
