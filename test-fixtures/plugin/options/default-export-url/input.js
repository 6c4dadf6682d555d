import a, {width} from './a.png';
export {default} from './a.png';
export const all = [a, width, require('./a.png'), require('./a.png').default, require('./a.png').height];
export const promised = import('./a.png').then((file) => [file.default, file.width]);
