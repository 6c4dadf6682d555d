/** @jsxImportSource preact */
import { useId, useState } from 'preact/hooks';
import { renderToStringAsync } from 'preact-render-to-string';

function Greeting({ name }) {
  const [count] = useState(3);
  return (
    <p id={useId()} style={{ marginTop: 4 }}>
      {name} has {count}
    </p>
  );
}

export default ({ props }) => renderToStringAsync(<Greeting {...props} />);
