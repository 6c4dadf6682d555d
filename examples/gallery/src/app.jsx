import { element } from './dom.js';
import dawn from './media/dawn.jpg';
import dusk from './media/dusk.webp';
import flight, { duration } from './media/flight.mp4';
import logo from './media/logo.svg';
import valley from './media/valley.jpg';

/** @param {{media: Media, title: string}} props */
function Figure({ media: { src, width, height, type }, title }) {
  return (
    <figure>
      {type === 'mp4' ? (
        <video src={src} width={width} height={height} controls loop />
      ) : (
        <img src={src} width={width} height={height} alt={title} />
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
