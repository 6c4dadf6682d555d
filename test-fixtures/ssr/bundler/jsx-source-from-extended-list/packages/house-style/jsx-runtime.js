export const jsx = (tag) => `own ${tag}`;
