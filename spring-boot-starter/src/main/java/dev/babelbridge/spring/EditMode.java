package dev.babelbridge.spring;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * Whether pages come from the sources, and follow edits.
 *
 * @param sources empty if they come from the bundle
 */
record EditMode(Optional<BuildSources> sources) {
  static EditMode of(BabelBridgeProperties properties, ClassLoader loader) {
    Boolean asked = properties.followEdits();
    if (asked == null) {
      boolean ownBundle = properties.bundle().equals(BabelBridgeProperties.DEFAULT_BUNDLE);
      return new EditMode(ownBundle && !inTest() ? BuildSources.find(loader) : Optional.empty());
    }
    Optional<BuildSources> sources = asked ? BuildSources.find(loader) : Optional.empty();
    if (asked && sources.isEmpty()) {
      throw new IllegalStateException(
          "babel-bridge.follow-edits is true, but the application does not run from the target"
              + " folder of a Maven build with the goal `bundle`.");
    }
    return new EditMode(sources);
  }

  /** A test should see the pages that ship. */
  private static boolean inTest() {
    return Stream.of(new Throwable().getStackTrace())
        .map(StackTraceElement::getClassName)
        .anyMatch(
            name -> name.startsWith("org.springframework.test.") || name.startsWith("org.junit."));
  }
}
