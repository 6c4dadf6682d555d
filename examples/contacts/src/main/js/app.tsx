import { createInertiaApp } from '@inertiajs/react';
import Layout from './components/Layout';

createInertiaApp({
  layout: (name) => (name.startsWith('Contacts/') ? Layout : null),
  progress: { color: '#4f46e5' },
});
