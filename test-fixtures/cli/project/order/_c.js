name('_c');
