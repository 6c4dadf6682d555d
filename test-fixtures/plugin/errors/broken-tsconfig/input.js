import a from '@art/a.png';
