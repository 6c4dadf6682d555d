export const price = `3 ${globalThis.currency}`;
