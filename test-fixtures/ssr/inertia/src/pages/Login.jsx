export default function Login() {
  return <p>Log in</p>;
}
