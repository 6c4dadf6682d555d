export const marker = new URL('./in-package.svg', import.meta.url);
