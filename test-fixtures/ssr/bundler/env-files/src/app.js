const { VITE_WHO } = import.meta.env;
const all = import.meta.env;

export const result = [
  import.meta.env.VITE_WHO,
  all.VITE_NAME,
  import.meta.env.VITE_PATH,
  import.meta.env.VITE_HASH,
  String(all.SECRET),
  all.MODE,
  VITE_WHO,
  Object.keys(all).filter((name) => name.includes('_') && name !== 'BASE_URL').sort(),
].join('|');
