name('a.b');
