export {aspectRatio as down} from './down.svg';
export {aspectRatio as tie} from './tie.svg';
export {aspectRatio as thin, heightToWidthRatio as tall} from './thin.svg';
