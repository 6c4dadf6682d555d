export {src as small, pathname} from './b.svg';
export {src as large} from './b.mp4';
