name('10');
