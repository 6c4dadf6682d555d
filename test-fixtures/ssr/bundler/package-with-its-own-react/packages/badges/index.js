import { createElement, useState } from 'react';

export const Badge = () => createElement('b', null, useState(7)[0]);
