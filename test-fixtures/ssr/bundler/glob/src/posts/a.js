export default 'A';
export const title = 'first';
