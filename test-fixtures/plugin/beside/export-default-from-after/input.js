export a, {width} from './a.png';
