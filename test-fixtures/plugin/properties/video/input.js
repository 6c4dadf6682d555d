export {default, mime, size, duration, content} from './b.mp4';
