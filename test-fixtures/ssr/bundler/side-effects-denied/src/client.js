import './setup.js';
import './page.css';

document.body.textContent = `${globalThis.state}, ${getComputedStyle(document.body).order === '3' ? 'started' : 'unstyled'}`;
