// Intl.Locale, with the methods that calendars and right-to-left layouts ask.
import { define } from '../web/define.js';
import { icu, native } from './icu.js';

export function locale() {
  define(native.Locale.prototype, {
    getWeekInfo() {
      const [firstDay, ...weekend] = Array.from(icu.week(`${this}`));
      return { firstDay, weekend: [...new Set(weekend)].sort() };
    },
    getTextInfo() {
      return { direction: icu.isRightToLeft(`${this}`) ? 'rtl' : 'ltr' };
    },
  });
  return native.Locale;
}
