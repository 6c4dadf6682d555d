import b from './b.png';
export const early = [a.width, height, logo.width];
export const all = [b.width, require('./b.png').width, require('@art/a.png').width];
// A late import.
import a, {height} from '@art/a.png';
import logo from 'logo';
export {type} from './a.png';
