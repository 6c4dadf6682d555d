try {
  require('./b.png');
} catch {}
