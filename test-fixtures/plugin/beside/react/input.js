/** @jsx h */
import a, {src} from './a.png';
const h = (tag, props) => [tag, props];
export default <img src={src} width={a.width} height={require('./a.png').height} />;
