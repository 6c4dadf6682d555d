export {src as at} from './at.svg';
export {src as over} from './over.svg';
