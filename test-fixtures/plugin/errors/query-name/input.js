import {width} from './a.png?url';
