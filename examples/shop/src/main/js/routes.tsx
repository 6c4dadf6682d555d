import type { LoaderFunctionArgs, RouteObject } from 'react-router';
import './global.css';
import { Layout } from './components/Layout';
import { Home } from './pages/Home';
import { Problem } from './pages/Problem';

/** The controller's model: at hand on the server, and one request away in the browser. */
async function loader({ request, context }: LoaderFunctionArgs) {
  if (typeof document === 'undefined') return context;
  const response = await fetch(request, { headers: { Accept: 'application/json' } });
  if (!response.ok) throw response;
  return response.json();
}

export const routes: RouteObject[] = [
  {
    Component: Layout,
    children: [
      {
        ErrorBoundary: Problem,
        children: [
          { index: true, loader, Component: Home },
          { path: 'prints/:slug', loader, lazy: () => import('./pages/Product') },
        ],
      },
    ],
  },
];
