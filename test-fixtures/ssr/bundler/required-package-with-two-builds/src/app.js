import square from 'square';
import required from './nine.cjs';

export const result = `${required.nine} ${required.square === square}`;
