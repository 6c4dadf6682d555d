export default function Products({ products }) {
  return products.map(({ id, name }) => <p key={id}>{name}</p>);
}
