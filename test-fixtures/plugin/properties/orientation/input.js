export {default} from './turned.jpg';
