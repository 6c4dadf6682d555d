export {default} from './a.png';
