import { width, height } from './logo.svg';

export const area: number = width * height;
