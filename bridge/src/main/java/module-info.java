/** Real Babel on the JVM, with media imports probed in Java. */
@SuppressWarnings({
  "requires-automatic", // metadata-extractor names its module in its manifest.
  "module" // The modules that exports name are compiled after this one.
})
module dev.babelbridge {
  requires com.drew.metadata;
  requires com.fasterxml.jackson.core;
  requires com.github.benmanes.caffeine;
  requires java.logging;
  requires java.management;
  requires transitive org.graalvm.polyglot;
  requires static transitive org.jspecify;

  exports dev.babelbridge;
  exports dev.babelbridge.build;
  exports dev.babelbridge.media;
  exports dev.babelbridge.polyglot;
  exports dev.babelbridge.spi;
  exports dev.babelbridge.internal.asset to
      dev.babelbridge.ssr;
  exports dev.babelbridge.internal.files to
      dev.babelbridge.npm,
      dev.babelbridge.ssr;
  exports dev.babelbridge.internal.json to
      dev.babelbridge.npm,
      dev.babelbridge.ssr;
  exports dev.babelbridge.internal.resolve to
      dev.babelbridge.redis,
      dev.babelbridge.server,
      dev.babelbridge.ssr;
  exports dev.babelbridge.internal.tools to
      dev.babelbridge.ssr;

  uses dev.babelbridge.spi.ImageResizer;
  uses dev.babelbridge.spi.RemoteStoreProvider;
}
