export const c = 1 + 1;
