export {pathname as p0} from 'plain/logo.png';
export {pathname as p1} from '@scope/mapped/logo.png';
export {pathname as p2} from '@scope/mapped/icons/b.png';
export {pathname as p3} from '@scope/mapped/icons/deep/b.png';
export {pathname as p4} from '#art/a.png';
export {pathname as p5} from 'app/own.png';
export {pathname as p6} from 'near/logo.png';
export const required = require('@scope/mapped/logo.png').pathname;
export const code = [require('chart.svg'), require('@scope/mapped/component.svg')];
