globalThis.state = 'set up';
