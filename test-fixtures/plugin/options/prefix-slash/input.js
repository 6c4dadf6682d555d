export {pathname, src} from './a.png';
