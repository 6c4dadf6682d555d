import { isRouteErrorResponse, Link, useRouteError } from 'react-router';
import styles from './Problem.module.css';

export function Problem() {
  const error = useRouteError();
  const missing = !error || (isRouteErrorResponse(error) && error.status === 404);
  const message = missing ? 'We have no such print.' : 'Something went wrong.';

  return (
    <section className={styles.problem}>
      <title>{message}</title>
      <h1>{message}</h1>
      <Link to="/">See the collection</Link>
    </section>
  );
}
