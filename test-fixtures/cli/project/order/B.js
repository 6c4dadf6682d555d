name('B');
