export const result = 'SIDE';
