// The project that the servers are run on, and the sources that they are sent.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const COMPONENTS = 20;

/** The sizes are Chromium's, from test-fixtures/media/made/expected.tsv. */
export const MEDIA = [
  { name: 'jpeg-baseline.jpg', width: 321, height: 203, mime: 'image/jpeg' },
  { name: 'png-rgba.png', width: 301, height: 167, mime: 'image/png' },
  { name: 'svg-sketch-px.svg', width: 144, height: 58, mime: 'image/svg+xml' },
  { name: 'mp4-vp9.mp4', width: 292, height: 166, mime: 'video/mp4' },
];

/** A component of about 1.5 KB. @param {number} id */
export const component = (id) => `\
import React, { useCallback, useMemo, useState } from 'react';
import type { Row } from './types';

enum Order { Up = 1, Down = -1 }

interface Props {
  rows: readonly Row[];
  pageSize?: number;
  onSelect?: (row: Row) => Promise<void>;
}

export function Table${id}({ rows, pageSize = ${10 + id}, onSelect, ...rest }: Props) {
  const [order, setOrder] = useState<Order>(Order.Up);
  const [page, setPage] = useState(0);
  const shown = useMemo(
    () =>
      [...rows]
        .sort((a, b) => order * a.name.localeCompare(b.name))
        .slice(page * pageSize, (page + 1) * pageSize),
    [rows, order, page, pageSize],
  );
  const select = useCallback(async (row: Row) => await onSelect?.(row), [onSelect]);

  return (
    <section className="table-${id}" {...rest}>
      <button onClick={() => setOrder(-order as Order)}>{order > 0 ? '↑' : '↓'} Name</button>
      <table>
        <tbody>
          {shown.map((row) => (
            <tr key={row.id} onClick={() => select(row)}>
              <td>{row.name}</td>
              <td>{row.owner?.email ?? <em>nobody</em>}</td>
              <td>{\`\${row.price.toFixed(2)} €\`}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > pageSize && (
        <>
          <button disabled={page === 0} onClick={() => setPage(page - 1)}>Back</button>
          <button onClick={() => setPage(page + 1)}>Next</button>
        </>
      )}
    </section>
  );
}
`;

/** A one-line component, for requests that are each sent once. @param {number} id */
export const snippet = (id) =>
  `export const Badge${id} = ({ user }: Props) => <b title="${id}">{user?.name ?? 'nobody'}</b>;`;

/** @param {string} root an empty folder */
export function writeProject(root) {
  /** @param {string} name @param {string | object} content */
  function write(name, content) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(
      join(root, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
  write('package.json', {});
  write('babel.config.json', {
    targets: 'chrome 90',
    presets: [['@babel/env', { modules: false }], '@babel/react', '@babel/typescript'],
  });
  write('media/.babelrc', {
    plugins: [['transform-media-imports', { hash: true, outputRoot: 'public' }]],
  });
  for (let id = 0; id < COMPONENTS; id++) write(`src/Table${id}.tsx`, component(id));
  for (const { name } of MEDIA) {
    cpSync(join(CHECKOUT, 'test-fixtures/media/made', name), join(root, 'media', name));
  }
  symlinkSync(join(CHECKOUT, 'bench/node_modules'), join(root, 'node_modules'), 'junction');
}
