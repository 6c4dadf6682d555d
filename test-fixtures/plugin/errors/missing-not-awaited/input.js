try {
  import('./absent.png');
} catch {}
