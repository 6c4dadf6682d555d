export default 'C';
export const title = 'third';
