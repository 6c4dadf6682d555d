export {default} from './a.png?url';
