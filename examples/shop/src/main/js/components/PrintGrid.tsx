import { Link } from 'react-router';
import { artwork, price, type Print } from '../catalog';
import styles from './PrintGrid.module.css';

export function PrintGrid({ prints }: { prints: Print[] }) {
  return (
    <div className={styles.grid}>
      {prints.map(({ slug, name, place, sizes }) => {
        const { src, width, height } = artwork[slug];
        return (
          <Link key={slug} to={`/prints/${slug}`} className={styles.card}>
            <img src={src} width={width} height={height} alt="" />
            <h3>{name}</h3>
            <b>{price(sizes[0].euros)}</b>
            <small>{place}</small>
          </Link>
        );
      })}
    </div>
  );
}
