const folder = './posts';
export const result = import.meta.glob(`${folder}/*.js`);
