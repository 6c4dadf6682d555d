import { renderToString } from 'react-dom/server';
import { Badge } from 'badges';

export const render = () => renderToString(<Badge />);
