import old from './absent.png';
import onlyItsType from './absent.png';
import unused from './a.png';
export const built: typeof onlyItsType = true;
