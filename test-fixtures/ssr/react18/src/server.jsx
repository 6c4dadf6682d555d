import { lazy, Suspense, useId, version } from 'react';
import { renderToReadableStream, renderToString } from 'react-dom/server';

const Late = lazy(
  () => new Promise((resolve) => setTimeout(resolve, 20, { default: () => <i>late</i> })),
);

const Page = ({ name }) => (
  <main id={useId()}>
    React {version.split('.')[0]} for {name}
  </main>
);

export const render = ({ view, props }) =>
  view === 'string'
    ? renderToString(<Page {...props} />)
    : renderToReadableStream(
        <div>
          <Page {...props} />
          <Suspense fallback="Loading">
            <Late />
          </Suspense>
        </div>,
      );
