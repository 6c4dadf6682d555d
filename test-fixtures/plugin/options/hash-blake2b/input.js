export {hash, pathname} from './a.png';
