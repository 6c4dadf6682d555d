import { renderToString } from 'react-dom/server';
import {
  FormattedDate,
  FormattedList,
  FormattedMessage,
  FormattedNumber,
  IntlProvider,
} from 'react-intl';

const messages = { cart: '{name} hat {n, plural, one {# Artikel} other {<b>#</b> Artikel}}' };

export default ({ props }) =>
  renderToString(
    <IntlProvider locale="de" messages={messages} timeZone="Europe/Berlin">
      <FormattedMessage id="cart" values={{ ...props, n: 1200, b: (text) => <b>{text}</b> }} />
      <FormattedNumber value={19.9} style="currency" currency="EUR" />
      <FormattedDate value={Date.UTC(2030, 2, 1, 23, 30)} dateStyle="full" />
      <FormattedList value={['rot', 'grün', 'blau']} />
    </IntlProvider>,
  );
