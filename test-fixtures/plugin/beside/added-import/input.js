export const a = IMAGE;
