import { renderToReadableStream } from 'react-dom/server';

// A test names the line of the mistake.
function Total({ order }) {
  return <p>{order.total}</p>;
}

export default () => renderToReadableStream(<Total />);
