export {default as a, default, default as 'b c'} from './a.png';
