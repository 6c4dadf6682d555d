import b from './b.png';
export const early = [a.width, height];
export const all = [b.width, require('./b.png').width, require('@art/a.png').width];
// A late import.
import a, {height} from '@art/a.png';
export {type} from './a.png';
