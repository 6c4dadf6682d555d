// A comment.
export const twice = (n) => n * 2;

export const café = `☕ ${twice(2)}`;
