name('9');
