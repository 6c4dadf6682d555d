export {src} from './my%20a.png';
export const literal = require('./100%25.png').pathname;
