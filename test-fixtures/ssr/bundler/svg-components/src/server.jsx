import { renderToStaticMarkup } from 'react-dom/server';
import Icon from './icon.svg?react';
import file, { ReactComponent as Same } from './icon.svg';

export const render = () => renderToStaticMarkup(<><Icon className="big" /><Same />{file.width}</>);
