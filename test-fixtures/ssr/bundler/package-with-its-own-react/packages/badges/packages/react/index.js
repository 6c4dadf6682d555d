throw new Error('This copy must not be used');
