export {toString} from './a.png';
