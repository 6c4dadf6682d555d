import { renderToString } from 'preact-render-to-string';
import { App } from './App';

/** Called from Java for each request. @param {boolean} sized */
export const render = (sized) => '<!doctype html>' + renderToString(<App sized={sized} />);
