import { Readable } from 'node:stream';
import name from '~lib/name.js';

export default [name, APP_VERSION, process.env.REACT_APP_WORD, import.meta.env.BASE_URL, Readable].join(' ');
