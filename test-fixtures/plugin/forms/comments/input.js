// first
import a from './a.png'; // second
import {
  // third
  width, /* fourth */
} from './a.png';
/* fifth */ import './a.png';
export const b = [a.height, width];
// sixth
import './a.png';
// seventh
export {type} from './a.png'; // eighth
