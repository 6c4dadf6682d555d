const width = 'mine';
const _h = 'too';
export {width, height as h, hash, type as default} from './a.png';
export const local = [width, _h, typeof h];
