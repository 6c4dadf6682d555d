name('a-z');
