import { hydrate } from 'preact';
import { Page } from './Page';

hydrate(<Page />, document.body);
