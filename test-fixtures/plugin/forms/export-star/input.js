export * from './a.png';
export * from './a.png';
export const width = 'mine';
const height = 0;
