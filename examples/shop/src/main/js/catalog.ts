import blueRidge from './media/blue-ridge.webp';
import lateHarvest from './media/late-harvest.webp';
import longDunes from './media/long-dunes.webp';
import pineFog from './media/pine-fog.webp';
import polarNight from './media/polar-night.webp';
import slackTide from './media/slack-tide.webp';

/** The Java record of the same name. */
export interface Print {
  slug: string;
  name: string;
  place: string;
  light: string;
  story: string;
  drawn: string;
  sizes: Size[];
}

/** The Java record of the same name. */
export interface Size {
  label: string;
  euros: number;
}

export const artwork: Record<string, Media> = {
  'blue-ridge': blueRidge,
  'late-harvest': lateHarvest,
  'long-dunes': longDunes,
  'pine-fog': pineFog,
  'polar-night': polarNight,
  'slack-tide': slackTide,
};

export const price = new Intl.NumberFormat('en', {
  style: 'currency',
  currency: 'EUR',
  maximumFractionDigits: 0,
}).format;
