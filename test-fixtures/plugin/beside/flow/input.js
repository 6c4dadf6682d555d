// @flow
import type Shape from './none.png';
import typeof Kind from './none.png';
import a, {typeof width as Width} from './a.png';
export const width: Width = (a: Shape | Kind).width;
