// What an import gives when it is not a script.

interface Media {
  src: string;
  width: number;
  height: number;
}

declare module '*.webp' {
  const media: Media;
  export default media;
}

declare module '*.svg' {
  const media: Media;
  export default media;
}

declare module '*.mp4' {
  const media: Media;
  export default media;
}

declare module '*.woff2' {
  const url: string;
  export default url;
}

declare module '*.module.css' {
  const classes: Record<string, string>;
  export default classes;
}
