export default function Problem({ status }) {
  return <p>{`Problem ${status}`}</p>;
}
