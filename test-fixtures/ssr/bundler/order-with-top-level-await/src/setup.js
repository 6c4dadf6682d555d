globalThis.currency = 'EUR';
