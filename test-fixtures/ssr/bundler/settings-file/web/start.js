import text from './text.js';

document.body.textContent = text;
