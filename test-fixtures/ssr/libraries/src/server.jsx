// One view for each library, each loaded when it is asked for.
const views = {
  preact: () => import('./preact.jsx'),
  mui: () => import('./mui.jsx'),
  styled: () => import('./styled.jsx'),
  query: () => import('./query.jsx'),
  intl: () => import('./intl.jsx'),
  zod: () => import('./zod.jsx'),
  matter: () => import('./matter.js'),
  suspense: () => import('./suspense.jsx'),
  throws: () => import('./throws.jsx'),
};

export const render = async (input) => (await views[input.view]()).default(input);
