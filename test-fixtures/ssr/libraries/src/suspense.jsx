import { Suspense, use } from 'react';
import { renderToReadableStream } from 'react-dom/server';

const Reviews = ({ promise }) => <p>{use(promise)}</p>;

export default function render({ props }) {
  if (props.plain) return renderToReadableStream(<h1>Plain</h1>);
  const reviews = props.reviewsUrl
    ? fetch(props.reviewsUrl).then((response) => response.json())
    : new Promise((resolve) => setTimeout(resolve, props.delay ?? 20, 'Five stars'));
  return renderToReadableStream(
    <html>
      <body>
        <h1>{props.name}</h1>
        <Suspense fallback="Loading">
          <Reviews promise={reviews} />
        </Suspense>
      </body>
    </html>,
    props.patience ? { signal: AbortSignal.timeout(props.patience), onError() {} } : {},
  );
}
