export default 'B';
export const title = 'second';
