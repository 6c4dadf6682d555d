import React from 'react';
import Older from './vendor/cjs/react.production.js';

export const result = React.version + Older.version;
