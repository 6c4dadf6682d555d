import text from './fragment.svg' with {type: 'text'};
import bytes from './fragment.svg' with {'type': 'bytes'};
import png from './a.png' with {type: 'bytes'};
export {default as again} from './fragment.svg' with {type: 'text'};
const Uint8Array = 'shadowed';
export const all = [text, bytes.constructor.name, Array.from(bytes), Uint8Array];
export const binary = [png.length, png[0], png[1], png[png.length - 1]];
export const promised = import('./fragment.svg', {with: {type: 'text'}});
