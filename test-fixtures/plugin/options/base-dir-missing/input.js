export {src} from './a.png';
export const again = require('./a.png').src;
