import { hydrateRoot } from 'react-dom/client';
import { createBrowserRouter } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { routes } from './routes';

const router = createBrowserRouter(routes);

function hydrate() {
  hydrateRoot(document.getElementById('root')!, <RouterProvider router={router} />);
}

// On a lazy route, the router first has to fetch the page's code.
if (router.state.initialized) {
  hydrate();
} else {
  const unsubscribe = router.subscribe(({ initialized }) => {
    if (!initialized) return;
    unsubscribe();
    hydrate();
  });
}
