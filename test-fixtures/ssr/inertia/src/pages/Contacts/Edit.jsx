export default function Edit({ errors }) {
  return <p>{`Edit ${Object.keys(errors)}`}</p>;
}
