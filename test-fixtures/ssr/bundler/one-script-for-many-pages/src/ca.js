import { c } from './c.js';
import { a } from './a.js';

export default c + a;
