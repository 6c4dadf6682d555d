/** Bundles an app, and renders its pages in the JVM. */
@SuppressWarnings("requires-automatic") // ICU names its module in its manifest.
module dev.babelbridge.ssr {
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.datatype.jdk8;
  requires com.fasterxml.jackson.datatype.jsr310;
  requires com.github.benmanes.caffeine;
  requires com.ibm.icu;
  requires transitive dev.babelbridge;
  requires java.xml;
  requires jdk.management;
  requires static transitive org.jspecify;

  exports dev.babelbridge.ssr;

  // A request's CSRF token is written as JSON.
  opens dev.babelbridge.ssr to
      com.fasterxml.jackson.databind;
}
