/** Installs the packages of an npm lock file, with no Node. */
@SuppressWarnings("requires-automatic") // semver4j names its module in its manifest.
module dev.babelbridge.npm {
  requires dev.babelbridge;
  requires java.net.http;
  requires org.apache.commons.compress;
  requires org.semver4j;
  requires static transitive org.jspecify;

  exports dev.babelbridge.npm;
}
