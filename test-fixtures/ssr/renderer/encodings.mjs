// Decodes bytes in every encoding of the web, and renders one line for each outcome. Chromium must give the same lines.
const SINGLE_BYTE = [
  ...[2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16].map((number) => `iso-8859-${number}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((number) => `windows-${number}`),
  ...'ibm866 koi8-r koi8-u macintosh x-mac-cyrillic x-user-defined'.split(' '),
];
/** A text in each, as hex. */
const MULTI_BYTE = {
  'utf-8': 'efbbbf41c3a9e697a5f09f9880',
  'utf-16le': 'fffe4100e9003dd800de',
  'utf-16be': 'feff004100e9d83dde00',
  gbk: '41d6d0cec4',
  gb18030: '41d6d0cec49439fc36',
  big5: '41a4a4a4e5',
  'euc-jp': '41c6fccbdc8eb1',
  'iso-2022-jp': '411b2442467c4b5c',
  shift_jis: '4193fa967bb1',
  'euc-kr': '41c7d1b1db',
};
const LABELS = ['latin1', 'ascii', 'ISO-8859-1', ' UTF8\n', 'unicode-1-1-utf-8', 'utf-16', 'ucs-2', 'sjis', 'gb2312', 'cp1251', 'tis-620', 'korean', 'replacement', 'iso-2022-kr', 'utf-32', 'hex', '', null, undefined];

const bytesOf = (hex) => Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, i) => i);

export function render() {
  const lines = [];
  function add(title, action) {
    try {
      lines.push(`${title} => ${escape(action())}`);
    } catch (error) {
      lines.push(`${title} throws ${error.name}`);
    }
  }
  for (const label of LABELS) add(`label ${escape(label)}`, () => new TextDecoder(label).encoding);
  for (const name of SINGLE_BYTE) {
    add(name, () => new TextDecoder(name).decode(EVERY_BYTE));
    add(`${name} fatal`, () => new TextDecoder(name, { fatal: true }).decode(EVERY_BYTE.buffer));
  }
  for (const [name, hex] of Object.entries(MULTI_BYTE)) {
    const bytes = bytesOf(hex);
    add(name, () => new TextDecoder(name).decode(new DataView(bytes.buffer)));
    add(`${name} with its BOM`, () => new TextDecoder(name, { ignoreBOM: true }).decode(bytes));
    add(`${name} cut short`, () => new TextDecoder(name).decode(bytes.subarray(0, -1)));
    add(`${name} cut short, fatal`, () => new TextDecoder(name, { fatal: true }).decode(bytes.subarray(0, -1)));
    add(`${name} byte by byte`, () => {
      const decoder = new TextDecoder(name);
      const pieces = Array.from(bytes, (byte) => decoder.decode(Uint8Array.of(byte), { stream: true }));
      return [pieces.join('') + decoder.decode(), decoder instanceof TextDecoder, decoder.fatal];
    });
  }
  return lines.join('\n');
}
