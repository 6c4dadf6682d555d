package dev.babelbridge.spring;

import dev.babelbridge.ssr.Bundler;
import dev.babelbridge.ssr.Renderer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.web.util.UriUtils;

/**
 * Whether dev mode is on, in which pages come from the sources.
 *
 * @param sources empty if they come from the bundle
 * @param inTest whether a test runner starts the application
 */
record DevMode(Optional<BuildSources> sources, boolean inTest) {
  static DevMode of(BabelBridgeProperties properties, ClassLoader loader) {
    Boolean asked = properties.dev() == null ? properties.followEdits() : properties.dev();
    boolean inTest = isInTest();
    // A test should see the pages that ship.
    boolean wanted =
        asked == null
            ? properties.bundle().equals(BabelBridgeProperties.DEFAULT_BUNDLE) && !inTest
            : asked;
    Optional<BuildSources> sources = wanted ? BuildSources.find(loader) : Optional.empty();
    if (asked != null && asked && sources.isEmpty()) {
      throw new IllegalStateException(
          "Dev mode is turned on, but the application does not run from the target folder of a"
              + " build with the goal `bundle`.");
    }
    return new DevMode(sources, inTest);
  }

  private static boolean isInTest() {
    return Stream.of(new Throwable().getStackTrace())
        .map(StackTraceElement::getClassName)
        .anyMatch(
            name -> name.startsWith("org.springframework.test.") || name.startsWith("org.junit."));
  }

  boolean isOn() {
    return sources.isPresent();
  }

  /** Turns a renderer's dev mode on. */
  void apply(Renderer.Builder builder, String contextPath) {
    Bundler.Builder settings = sources.orElseThrow().bundler();
    if (contextPath.length() > 1) {
      // The base URL of the build may be a CDN's, or a proxy's.
      settings.baseUrl(UriUtils.encodePath(contextPath, StandardCharsets.UTF_8));
    }
    Bundler bundler = settings.build();
    LogFactory.getLog(DevMode.class)
        .info("Dev mode is on, for the sources in " + bundler.project());
    builder.sources(bundler);
  }
}
