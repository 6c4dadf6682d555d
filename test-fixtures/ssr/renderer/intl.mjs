// Formats dates, numbers and text, and renders one line for each outcome. Chromium must give the same lines.
const LOCALES =
  'en-US en-GB en-IN zh-CN zh-TW es-ES es-MX hi-IN ar-EG pt-BR fr-FR de-DE ja-JP ko-KR ru-RU it-IT tr-TR id-ID vi-VN nl-NL pl-PL fa-IR th-TH';

const at = (text) => new Date(`${text}Z`);
const AFTERNOON = at('2024-03-05T15:04:09.078');
const DATES = [AFTERNOON, at('2023-09-10T00:30:00'), at('2025-12-31T12:00:00')];
const ENDS = ['2024-03-05T15:04:10', '2024-03-05T17:30', '2024-03-09T09:00', '2024-06-01T10:00', '2025-01-02T03:04'].map(at);
const NUMBERS = [0, -0, 1, -1, 0.256, 1234.5, -98765.4321, 1234567.891, 2.5e9, 3e12, NaN, Infinity];
const ZONES = 'UTC America/New_York America/Los_Angeles America/Sao_Paulo Europe/London Europe/Berlin Europe/Kyiv Asia/Kolkata Asia/Tokyo Asia/Shanghai Australia/Sydney +05:30'.split(' ');
const STYLES = ['full', 'long', 'medium', 'short'];
const WIDTHS = ['long', 'short', 'narrow'];
const WORDS = 'a A ä Ä b z Z å ö o é e ñ n ch cz ı i I İ ß ss 10 9 a10 a2 _a -b я а ё е 中 阿 波 あ ア 亜 가 나 ก เก ا ب क ख'.split(' ');
const TEXT = 'Hi, Dr. Who! It’s 3.5 km. 👨‍👩‍👧🇩🇪 é क्षि 今天天气很好。東京に行きます。สวัสดีครับ';

/** Every choice of one value for each name. */
const combine = (choices) =>
  Object.entries(choices).reduce((all, [name, values]) => all.flatMap((one) => values.map((value) => ({ ...one, [name]: value }))), [{}]);

const n = 'numeric';
const two = '2-digit';
const CYCLES = [{}, { hour12: true }, { hour12: false }, ...combine({ hourCycle: ['h11', 'h12', 'h23', 'h24'] })];
const RANGES = [
  {},
  ...combine({ dateStyle: STYLES }),
  { timeStyle: 'short' },
  { dateStyle: 'medium', timeStyle: 'short' },
  { month: 'short', day: n },
  { year: n, month: 'long' },
  { weekday: 'short', year: n, month: 'short', day: n },
  { hour: n, minute: two },
  { hour: n, minute: two, hour12: true },
  { hour: two, minute: two, hour12: false, timeZoneName: 'short' },
];
const FORMATS = [
  ...combine({ dateStyle: [undefined, ...STYLES], timeStyle: [undefined, ...STYLES] }),
  ...combine({ weekday: [undefined, 'short', 'long'], year: [undefined, n], month: [n, two, 'short', 'long'], day: [n] }),
  ...combine({ year: [undefined, n, two], month: [two, ...WIDTHS] }),
  ...combine({ weekday: WIDTHS }),
  ...combine({ era: WIDTHS, year: [n] }),
  ...combine({ dayPeriod: ['short', 'long'], hour: [n] }),
  ...CYCLES.flatMap((cycle) => [{ hour: n }, { hour: n, minute: two }, { hour: two, minute: two, second: two }, { timeStyle: 'short' }, { dateStyle: 'long', timeStyle: 'medium' }].map((time) => ({ ...time, ...cycle }))),
  { year: n }, { day: n }, { weekday: 'short', day: n },
  { year: n, month: two, day: two },
  { year: n, month: two, day: two, hour: two, minute: two },
  { year: n, month: 'long', day: n, hour: n, minute: n },
  { month: 'short', day: n, hour: n, minute: two },
  { weekday: 'long', year: n, month: 'long', day: n, hour: n, minute: n, timeZoneName: 'short' },
  { weekday: 'short', hour: n, minute: n },
  { minute: two, second: two, fractionalSecondDigits: 3 },
  { dateStyle: 'long', calendar: 'gregory', numberingSystem: 'latn' },
  ...combine({ dateStyle: ['long'], calendar: ['japanese', 'buddhist', 'persian', 'islamic-umalqura', 'hebrew', 'chinese'] }),
];
const NUMBER_FORMATS = [
  {},
  { minimumFractionDigits: 2 }, { maximumFractionDigits: 0 }, { maximumSignificantDigits: 3 }, { minimumIntegerDigits: 2 },
  { style: 'percent' }, { style: 'percent', maximumFractionDigits: 1, signDisplay: 'exceptZero' },
  ...combine({ useGrouping: [false, true, 'min2'] }),
  ...combine({ signDisplay: ['always', 'never', 'negative'] }),
  ...combine({ notation: ['scientific', 'engineering'] }),
  ...combine({ notation: ['compact'], compactDisplay: ['short', 'long'], maximumFractionDigits: [undefined, 1] }),
  { maximumFractionDigits: 2, roundingMode: 'halfEven' },
  { minimumFractionDigits: 2, maximumFractionDigits: 2, roundingIncrement: 5 },
  { numberingSystem: 'latn' },
  ...combine({ style: ['currency'], currency: 'USD EUR GBP JPY CNY INR BRL KRW RUB CHF CAD MXN IDR TRY PLN VND HUF COP PKR SAR'.split(' ') }),
  ...[{ currencyDisplay: 'code' }, { currencyDisplay: 'name' }, { currencyDisplay: 'narrowSymbol' }, { currencySign: 'accounting' }, { notation: 'compact' }, { maximumFractionDigits: 0 }, { trailingZeroDisplay: 'stripIfInteger' }].map((more) => ({ style: 'currency', currency: 'USD', ...more })),
  ...combine({ style: ['unit'], unit: 'kilometer kilogram liter celsius megabyte hour day percent kilometer-per-hour'.split(' '), unitDisplay: WIDTHS }),
];

const parts = (list) => list.map(({ type, value, source }) => `${type}${source ? `/${source}` : ''}=${value}`).join('|');
/** V8 mistakes the letters of words, such as Spanish "de", for the other fields. */
const resolved = ({ era, year, day, hour, minute, second, ...reliable }) => reliable;
const utc = (options) => ({ timeZone: 'UTC', ...options });
const names = (type, codes) => [combine({ type: [type], style: WIDTHS }), (locale, options) => codes.split(' ').map((code) => new Intl.DisplayNames(locale, options).of(code))];

/** For each group: the options to try, and what to do with a locale and one of them. */
const BY_LOCALE = {
  date: [FORMATS, (locale, options) => {
    const format = new Intl.DateTimeFormat(locale, utc(options));
    return [DATES.map(format.format), parts(format.formatToParts(AFTERNOON)), resolved(format.resolvedOptions())];
  }],
  dateRange: [RANGES, (locale, options) => {
    const format = new Intl.DateTimeFormat(locale, utc(options));
    return [ENDS.map((end) => format.formatRange(AFTERNOON, end)), parts(format.formatRangeToParts(AFTERNOON, ENDS[2]))];
  }],
  zone: [combine({ timeZoneName: ['short', 'long', 'shortOffset', 'longOffset', 'longGeneric'] }), (locale, options) =>
    ZONES.map((timeZone) => DATES[1].toLocaleTimeString(locale, { timeZone, ...options }))],
  toLocale: [[{}, { hour12: false }, { weekday: 'long' }, { hour: two }, { dateStyle: 'short' }, { timeStyle: 'short' }], (locale, options) =>
    ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'].map((name) => attempt(() => AFTERNOON[name](locale, utc(options))))],
  number: [NUMBER_FORMATS, (locale, options) => {
    const format = new Intl.NumberFormat(locale, options);
    return [NUMBERS.map(format.format), parts(format.formatToParts(-12345.678)), (1234.5).toLocaleString(locale, options), format.resolvedOptions()];
  }],
  numberRange: [[{}, { style: 'currency', currency: 'EUR' }, { style: 'percent' }, { style: 'unit', unit: 'day' }], (locale, options) => {
    const format = new Intl.NumberFormat(locale, options);
    return [format.formatRange(3, 5), format.formatRange(3, 3), parts(format.formatRangeToParts(-3, 5000))];
  }],
  relative: [combine({ style: WIDTHS, numeric: ['always', 'auto'] }), (locale, options) => {
    const format = new Intl.RelativeTimeFormat(locale, options);
    const units = 'second minute hour day week month quarter year'.split(' ');
    return [units.map((unit) => [-2, -1, 0, 1, 5, 1234.5].map((value) => format.format(value, unit))), parts(format.formatToParts(-1234.5, 'days'))];
  }],
  list: [combine({ type: ['conjunction', 'disjunction', 'unit'], style: WIDTHS }), (locale, options) => {
    const format = new Intl.ListFormat(locale, options);
    return [format.format(['a', 'isla']), format.format(['a', 'b', 'ocho']), parts(format.formatToParts(['a', 'b', 'c', 'd']))];
  }],
  plural: [[{}, { type: 'ordinal' }, { minimumFractionDigits: 1 }], (locale, options) => {
    const rules = new Intl.PluralRules(locale, options);
    return [[0, 1, 1.5, 2, 3, 5, 11, 21, 22, 100, 1e6].map((value) => rules.select(value)), rules.resolvedOptions().pluralCategories];
  }],
  language: names('language', 'en en-US en-GB de fr-CA es-419 pt-BR zh zh-Hant zh-TW ja ar nl-BE'),
  region: names('region', 'US GB DE TR CZ KR HK CN BR IN NL CH AE 419'),
  currency: names('currency', 'USD EUR JPY GBP CNY INR'),
  script: names('script', 'Latn Hans Cyrl Arab'),
  field: names('dateTimeField', 'year month day weekday hour minute'),
  collator: [[{}, { numeric: true }, { sensitivity: 'base' }, { sensitivity: 'accent' }, { caseFirst: 'upper' }, { ignorePunctuation: true }, { usage: 'search' }], (locale, options) => [
    WORDS.toSorted(new Intl.Collator(locale, options).compare).join(' '),
    ['A', 'á', 'b'].map((word) => 'a'.localeCompare(word, locale, options)),
  ]],
  segments: [combine({ granularity: ['grapheme', 'word', 'sentence'] }), (locale, options) =>
    [...new Intl.Segmenter(locale, options).segment(TEXT)].map((one) => one.segment + (one.isWordLike ? '*' : '')).join('|')],
  duration: [combine({ style: [...WIDTHS, 'digital'] }), (locale, options) => new Intl.DurationFormat(locale, options).format({ hours: 1, minutes: 5, seconds: 30 })],
  locale: [[{}], (tag) => {
    const locale = new Intl.Locale(tag);
    return [`${locale.maximize()}`, `${locale.minimize()}`, attempt(() => locale.getWeekInfo()), attempt(() => locale.getTextInfo()), 'Iİiıß'.toLocaleLowerCase(tag), 'Iİiıß'.toLocaleUpperCase(tag), (12345678901234567890n).toLocaleString(tag), [1234.5, AFTERNOON].toLocaleString(tag, utc())];
  }],
};

const PARSED = [
  '2024-03-05', '2024-03', '2024', '2024-03-05T15:04', '2024-03-05T15:04:09Z', '2024-03-05T15:04:09.123456789Z', '2024-03-05T15:04:09+01:00', '2024-03-05T15:04:09+0100', 
  '2024-03-05T24:00:00Z', '2024-03-05T15', '2024-03-05T15:04:09+01:00[Europe/Paris]', '+012024-03-05T00:00:00Z', '2024-02-30', '2024-02-32', '2024-13-01', '2024-03-05Z',
  '2024-03-05 15:04', '2024-03-05 15:04:09', '2024-03-05 15:04:09.0', '2024-03-05 15:04:09.123456', '2024-03-05 15:04:09Z', '2024-03-05 15:04:09 UTC', '2024-03-05 15:04:09+01', '2024-03-05 15:04:09 +0100', '2024-03-05 15:04:09-05:00', '2024-03-05 3:04 PM',
  '2024-3-5', '2024/03/05', '2024/3/5 15:04', '2024.03.05', '3/5/2024', '03-05-2024', '3/5/24', '3/5/99', '13/5/2024', '5.3.2024', '3/5/2024, 3:04:09 PM', '3/5/2024, 3:04:09\u202fPM', '3/5/2024 12:00 am',
  'March 5, 2024', 'Mar 5 2024', 'Mar. 5, 2024', '5 March 2024', '05-Mar-2024', 'March 2024', 'Sept 5, 2024', 'March 5th, 2024', 'March 5, 2024 3:04 PM', 'March 5, 2024 at 3:04 PM', 'Tuesday, March 5, 2024', 'March 5',
  'Tue, 05 Mar 2024 15:04:09 GMT', 'Tue, 5 Mar 2024 15:04:09 +0100', 'Tue, 05 Mar 2024 15:04:09 EST', 'Tue Mar 05 15:04:09 UTC 2024', 'Tue Mar 05 15:04:09 CET 2024', 'Tue Mar 05 2024 15:04:09 GMT+0100 (Central European Standard Time)', 'Tuesday, 05-Mar-24 15:04:09 GMT', 'Mar 5 2024 15:04 GMT-5',
  '2024-03-10T02:30', '2024-11-03T01:30', '', ' ', '0', '1', '12', '99', '20240305', '1709651049000', 'null', 'Invalid Date', 'abc',
];

const OTHERS = {
  parse: [PARSED, (text) => [Date.parse(text), new Date(text).getTime()].map(String)],
  toString: [[...DATES, at('1969-07-20T20:17'), at('1850-01-01T00:00'), at('0050-01-01T00:00'), at('-000001-01-01T00:00'), at('2050-07-01T00:00'), new Date(NaN)], (date) => [
    `${date}`, date.toDateString(), date.toTimeString(), date.toUTCString(), date.toJSON(), date.getTimezoneOffset(), date.toLocaleString(), date.toLocaleDateString(), date.toLocaleTimeString(), date.toLocaleDateString('en', { era: 'short' }),
  ]],
  zoneName: [['utc', 'Etc/UTC', 'GMT', 'asia/tokyo', 'Asia/Calcutta', 'Asia/Kolkata', 'US/Pacific', 'Etc/GMT+5', 'EST', '-03', '+0530', 'Mars/Base', '', undefined], (timeZone) => {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeStyle: 'full' });
    return [format.resolvedOptions().timeZone, format.format(AFTERNOON)];
  }],
  tag: [[undefined, [], 'en', 'zh', 'ar', 'ar-SA', 'pt', 'no', 'iw', 'zh-Hans-CN', 'zh-HK', 'en-DE', 'de-US', 'es-419', 'EN-us', 'xx', ['xx', 'de'], 'en_US', '', 'default', 'en-US-u-hc-h23', 'ja-JP-u-ca-japanese', 'ar-EG-u-nu-latn', 'de-u-co-phonebk'], (tag) =>
    [AFTERNOON.toLocaleString(tag), (1234.5).toLocaleString(tag), new Intl.DateTimeFormat(tag).resolvedOptions(), Intl.DateTimeFormat.supportedLocalesOf(tag)]],
};

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return `throws ${error.name}`;
  }
}

export function render() {
  const lines = [];
  const add = (title, action) => lines.push(`${title} => ${JSON.stringify(attempt(action))}`);
  for (const [group, [choices, probe]] of Object.entries(BY_LOCALE)) {
    for (const locale of LOCALES.split(' ')) {
      for (const options of choices) add(`${group} ${locale} ${JSON.stringify(options)}`, () => probe(locale, options));
    }
  }
  for (const [group, [choices, probe]] of Object.entries(OTHERS)) {
    for (const choice of choices) add(`${group} ${JSON.stringify(choice)}`, () => probe(choice));
  }
  return lines.join('\n');
}
