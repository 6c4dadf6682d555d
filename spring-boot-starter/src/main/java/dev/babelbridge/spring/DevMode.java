package dev.babelbridge.spring;

import dev.babelbridge.ssr.Renderer;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;

/**
 * Whether pages come from the sources, and follow edits.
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

  /** Makes a renderer follow the sources. */
  void apply(Renderer.Builder builder, String contextPath) {
    BuildSources build = sources.orElseThrow();
    LogFactory.getLog(DevMode.class).info("Dev mode follows edits in " + build.project());
    builder.sources(build.bundler().build());
  }
}
