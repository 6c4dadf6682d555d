export const ns = import('./a.png');
export {width} from './a.png';
