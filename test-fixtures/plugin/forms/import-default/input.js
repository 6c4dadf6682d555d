import a from './a.png';
import {default as b} from './a.png';
export const all = [a, b];
