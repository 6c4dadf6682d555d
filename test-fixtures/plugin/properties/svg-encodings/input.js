export {content as latin} from './latin.svg';
export {content as wide} from './wide.svg';
