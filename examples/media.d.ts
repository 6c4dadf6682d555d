// The little that the examples need. In a real project, `babel-bridge types` writes such a file.

interface Media {
  src: string;
  width: number;
  height: number;
  type: string;
}

declare module '*.jpg' {
  const media: Media;
  export default media;
}

declare module '*.png' {
  const media: Media;
  export default media;
}

declare module '*.svg' {
  const media: Media;
  export default media;
}

declare module '*.webp' {
  const media: Media;
  export default media;
}

declare module '*.webm' {
  const media: Media;
  export default media;
}

declare module '*.mp4' {
  const media: Media;
  export default media;
  export const duration: number;
}
