export {default} from './v1.0/a.large.png';
