export default 'D';
export const title = 'draft';
