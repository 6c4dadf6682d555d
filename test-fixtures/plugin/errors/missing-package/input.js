import a from 'none/a.png';
