// Reads a `data:` URL by the rules of the Fetch standard.

const TOKEN = "[!#$%&'*+.^_`|~\\w-]+";
const ESSENCE = new RegExp(`^${TOKEN}/${TOKEN}$`);
const PARAMETER = new RegExp(`^\\s*(${TOKEN})=(.+)$`);

/** @param {string} text */
function mediaType(text) {
  const [essence, ...parameters] = (text.startsWith(';') ? `text/plain${text}` : text).split(';');
  if (!ESSENCE.test(essence.trim())) return 'text/plain;charset=US-ASCII';
  return parameters.reduce((type, parameter) => {
    const [, name, value] = PARAMETER.exec(parameter) ?? [];
    return name === undefined ? type : `${type};${name.toLowerCase()}=${value.trim()}`;
  }, essence.trim().toLowerCase());
}

/**
 * @param {string} url as `URL` writes it, so all ASCII
 * @returns {{type: string, bytes: Uint8Array<ArrayBuffer>}}
 */
export function readDataUrl(url) {
  const [, head, body] = /^data:([^,#]*),([^#]*)/.exec(url) ?? [];
  if (head === undefined) throw new TypeError('A data: URL needs a comma before its content');
  const type = head.trim().replace(/; *base64$/i, '');
  const escaped = body.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const binary = type === head.trim() ? escaped : atob(escaped);
  return { type: mediaType(type), bytes: Uint8Array.from(binary, (char) => char.charCodeAt(0)) };
}
