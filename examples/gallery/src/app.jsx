import { element } from './dom.js';
import dawn from './media/dawn.jpg';
import dusk from './media/dusk.webp';
import flight, { duration } from './media/flight.mp4';
import logo from './media/logo.svg';
import valley from './media/valley.jpg';

// How wide the page's columns are, so that the browser can choose a copy before it lays them out.
const SIZES = '(width < 39rem) calc(100vw - 2rem), (width < 58rem) 50vw, 20rem';

/**
 * @typedef {object} Copies
 * @property {string} [srcSet]
 * @property {{type: string, srcSet: string}[]} [sources]
 * @property {string} [blurDataURL]
 */

/** Shows the placeholder until a copy has loaded. @param {{image: Media & Copies, alt: string}} props */
function Picture({ image: { src, srcSet, sources = [], blurDataURL, width, height }, alt }) {
  return (
    <picture>
      {sources.map((source) => (
        <source type={source.type} srcset={source.srcSet} sizes={SIZES} />
      ))}
      <img
        sizes={SIZES}
        srcset={srcSet ?? ''}
        src={src}
        width={width}
        height={height}
        alt={alt}
        style={blurDataURL ? `background: url(${blurDataURL}) center / cover` : ''}
        onload={(/** @type {{target: Element}} */ { target }) => target.removeAttribute('style')}
      />
    </picture>
  );
}

/** @param {{media: Media, title: string}} props */
function Figure({ media, title }) {
  const { src, width, height, type } = media;
  return (
    <figure>
      {type === 'mp4' ? (
        <video src={src} width={width} height={height} controls loop />
      ) : (
        <Picture image={media} alt={title} />
      )}
      <figcaption>
        {title} <small>{`${type}, ${width} × ${height}`}</small>
      </figcaption>
    </figure>
  );
}

document.body.append(
  <header>
    <img src={logo.src} width={logo.width} height={logo.height} alt="" />
    <h1>Gallery</h1>
    <p>Each size was read from its file at compile time, so nothing shifts as the page loads.</p>
  </header>,
  <main>
    <Figure media={dawn} title="Dawn" />
    <Figure media={flight} title={`A flight of ${duration} seconds`} />
    <Figure media={valley} title="A valley, stored on its side" />
    <Figure media={dusk} title="Dusk" />
  </main>,
);
