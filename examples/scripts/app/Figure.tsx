type Props = { media: Media; title: string; sized: boolean };

export function Figure({ media: { src, width, height, type }, title, sized }: Props) {
  const size = sized ? { width, height } : {};
  return (
    <figure>
      {type === 'webm' ? (
        <video src={src} {...size} aria-label={title} autoplay muted loop playsinline />
      ) : (
        <img src={src} {...size} alt={title} />
      )}
      <figcaption>
        {title}
        <small>
          {type} · {width} × {height}
        </small>
      </figcaption>
    </figure>
  );
}
