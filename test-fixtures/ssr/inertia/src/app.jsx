import { createInertiaApp } from '@inertiajs/react';

createInertiaApp({
  title: (title) => (title ? `${title} | Fixture` : ''),
  withApp: (app) => <main>{app}</main>,
});
