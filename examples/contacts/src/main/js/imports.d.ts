// What an import gives when it is not a script.

declare module '*.webp' {
  const picture: { src: string; srcSet: string; width: number; height: number };
  export default picture;
}
