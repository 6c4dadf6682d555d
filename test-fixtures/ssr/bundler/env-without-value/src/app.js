export const result = [
  import.meta.env.VITE_API,
  import.meta.env.TOKEN,
  import.meta.env.VITE_THEME ?? 'light',
  'import.meta.env.VITE_IN_A_STRING',
];
