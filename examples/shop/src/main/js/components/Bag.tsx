import { artwork, price, type Print, type Size } from '../catalog';
import styles from './Bag.module.css';

export interface Item {
  print: Print;
  size: Size;
}

export function Bag({ items, onRemove }: { items: Item[]; onRemove(item: Item): void }) {
  const total = items.reduce((sum, { size }) => sum + size.euros, 0);

  return (
    <>
      <button className={styles.button} popoverTarget="bag">
        Bag <output>{items.length}</output>
      </button>
      <aside id="bag" popover="auto" className={styles.panel}>
        <h2>{items.length ? `Your bag, ${price(total)}` : 'Your bag is empty'}</h2>
        {items.map((item, index) => (
          <div key={index} className={styles.item}>
            <img src={artwork[item.print.slug].src} width={48} height={60} alt="" />
            <p>
              {item.print.name}
              <small>
                {item.size.label}, {price(item.size.euros)}
              </small>
            </p>
            <button onClick={() => onRemove(item)}>Remove</button>
          </div>
        ))}
      </aside>
    </>
  );
}
