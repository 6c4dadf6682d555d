export const a = import('@none/a.png');
