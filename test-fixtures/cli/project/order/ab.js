name('ab');
