import { b } from './b.js';
import { c } from './c.js';

export default b + c;
