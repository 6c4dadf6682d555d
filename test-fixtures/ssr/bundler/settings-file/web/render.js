import text from './text.js';

export const render = () => text;
