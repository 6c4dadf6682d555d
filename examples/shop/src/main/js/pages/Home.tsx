import { Link, useLoaderData, useSearchParams } from 'react-router';
import type { Print } from '../catalog';
import { PrintGrid } from '../components/PrintGrid';
import still from '../media/tide-still.webp';
import tide from '../media/tide.mp4';
import styles from './Home.module.css';

export function Home() {
  const { prints, lights } = useLoaderData<{ prints: Print[]; lights: string[] }>();
  const chosen = useSearchParams()[0].get('light');

  return (
    <>
      <title>Farfield</title>
      <section className={styles.hero}>
        <video
          src={tide.src}
          width={tide.width}
          height={tide.height}
          poster={still.src}
          autoPlay
          loop
          muted
          playsInline
        />
        <div>
          <h1>Quiet places, for busy walls.</h1>
          <p>Six landscapes, from first light to polar night.</p>
          <Link to="/prints/slack-tide">See the new print</Link>
        </div>
      </section>
      <div className={styles.bar}>
        <h2>The collection</h2>
        <nav aria-label="Time of day">
          {[null, ...lights].map((light) => (
            <Link
              key={light ?? 'all'}
              to={light ? `/?light=${light}` : '/'}
              aria-current={light === chosen}
              preventScrollReset
            >
              {light ?? 'all'}
            </Link>
          ))}
        </nav>
      </div>
      <PrintGrid prints={prints} />
    </>
  );
}
