try {} catch {
  require('./absent.png');
}
