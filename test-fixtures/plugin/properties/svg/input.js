export {default} from './b.svg';
