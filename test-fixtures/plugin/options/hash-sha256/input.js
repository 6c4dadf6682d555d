export {pathname, hash} from './a.png';
