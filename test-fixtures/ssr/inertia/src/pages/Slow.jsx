export default function Slow({ millis }) {
  const end = Date.now() + millis;
  while (Date.now() < end);
  return <p>At last</p>;
}
