package dev.babelbridge.internal.engine;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The causes are what Graal said in real shaded jars, and in other versions. */
class GraalSetupTest {
  private static void failWith(RuntimeException failure) {
    GraalSetup.explaining(
        () -> {
          throw failure;
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Multi-Release classes are not configured correctly. | add "Multi-Release: true"
          No language for id regex found. Supported languages are: [js] | META-INF/services
          Could not find option with name js.text-encoding. | of all org.graalvm artifacts
          Polyglot version compatibility check failed. | of all org.graalvm artifacts
          """)
  void aKnownFailureGetsItsRemedy(String cause, String remedy) {
    assertThatIllegalStateException()
        .isThrownBy(() -> failWith(new RuntimeException(new InternalError(cause))))
        .withMessageStartingWith("GraalJS cannot start because")
        .withMessageContaining(remedy);
  }

  @Test
  void anyOtherFailureStaysAsItIs() {
    RuntimeException other = new IllegalArgumentException("something else");
    assertThatThrownBy(() -> failWith(other)).isSameAs(other);
  }
}
