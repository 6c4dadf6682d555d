try {
  exports.a = () => require('./absent.png');
} catch {}
