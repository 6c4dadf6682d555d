import { useState } from 'react';
import { Link, useLoaderData, useOutletContext } from 'react-router';
import { artwork, price, type Print } from '../catalog';
import type { Shop } from '../components/Layout';
import { PrintGrid } from '../components/PrintGrid';
import { Problem } from './Problem';
import styles from './Product.module.css';

const month = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** A lazy route: the browser fetches this file when it first needs it. */
export function Component() {
  const { print, others } = useLoaderData<{ print?: Print; others: Print[] }>();
  const { addToBag } = useOutletContext<Shop>();
  const [chosen, choose] = useState(0);
  if (!print) return <Problem />;

  const { src, width, height } = artwork[print.slug];
  const size = print.sizes[chosen];
  return (
    <>
      <title>{`${print.name} · Farfield`}</title>
      <article className={styles.product}>
        <div className={styles.wall}>
          <img src={src} width={width} height={height} alt={`${print.place} at ${print.light}`} />
        </div>
        <div className={styles.details}>
          <Link to="/">All prints</Link>
          <h1>{print.name}</h1>
          <small>
            {print.place}, {month.format(new Date(print.drawn))}
          </small>
          <p>{print.story}</p>
          <div className={styles.sizes} role="group" aria-label="Size">
            {print.sizes.map(({ label, euros }, index) => (
              <button key={label} aria-pressed={index === chosen} onClick={() => choose(index)}>
                {label} <b>{price(euros)}</b>
              </button>
            ))}
          </div>
          <button className={styles.add} onClick={() => addToBag({ print, size })}>
            Add to bag, {price(size.euros)}
          </button>
        </div>
      </article>
      <h2 className={styles.more}>More places</h2>
      <PrintGrid prints={others} />
    </>
  );
}
