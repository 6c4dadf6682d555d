export {type, mime} from './b.jpg';
