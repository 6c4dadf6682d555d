import { useState } from 'react';
import { Link, Outlet, ScrollRestoration } from 'react-router';
import logo from '../media/logo.svg';
import { Bag, type Item } from './Bag';
import styles from './Layout.module.css';

/** What a page gets from `useOutletContext`. */
export interface Shop {
  addToBag(item: Item): void;
}

export function Layout() {
  const [items, setItems] = useState<Item[]>([]);
  const shop: Shop = { addToBag: (item) => setItems([...items, item]) };

  return (
    <div className={styles.page}>
      <header className={styles.header}>
        <Link to="/" className={styles.brand}>
          <img src={logo.src} width={logo.width} height={logo.height} alt="" />
          Farfield
        </Link>
        <p className={styles.note}>Printed to order on cotton paper</p>
        <Bag items={items} onRemove={(item) => setItems(items.filter((kept) => kept !== item))} />
      </header>
      <main>
        <Outlet context={shop} />
      </main>
      <footer className={styles.footer}>
        An example shop: React, rendered in the JVM by Spring Boot and babel-bridge.
      </footer>
      <ScrollRestoration />
    </div>
  );
}
