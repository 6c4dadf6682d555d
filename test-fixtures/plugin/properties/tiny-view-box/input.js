export {aspectRatio, heightToWidthRatio} from './b.svg';
