package dev.babelbridge.inertia;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolTest {
  @ParameterizedTest
  @CsvSource({
    "POST, 302, /a, 0",
    "POST, 302, HTTPS://APP.test:443/a, 0",
    "PUT, 307, /a, 0",
    "PATCH, 302, a, 303",
    "DELETE, 301, https://app.test/a, 303",
    "GET, 302, http://app.test/a, 409",
    "GET, 302, https://app.test:8443/a, 409",
    "GET, 302, //other.test, 409",
    "GET, 302, https://app.test@other.test/, 409",
    "POST, 303, mailto:a@app.test, 409"
  })
  void aRedirectIsChangedOnlyIfTheClientCouldNotFollowIt(
      String method, int status, String to, int changed) {
    assertThat(Protocol.redirect(Request.later(method), status, to).map(Answer::status).orElse(0))
        .isEqualTo(changed);
    assertThat(Protocol.redirect(Request.of(method), status, to)).isEmpty();
  }

  @Test
  void aPrefetchIsNotSentOnToAFragment() {
    assertThat(Protocol.redirect(Request.later("GET"), 302, "/a#b").orElseThrow().headers())
        .containsEntry("X-Inertia-Redirect", "/a#b");
    assertThat(Protocol.redirect(Request.later("GET", "Purpose", "prefetch"), 302, "/a#b"))
        .isEmpty();
  }

  @Test
  void precognitionReportsOnlyTheFieldsThatItIsAskedFor() {
    Map<String, List<String>> errors =
        Map.of("name", List.of("a"), "phones.1.number", List.of("b", "c"));
    Answer answer =
        Protocol.precognition(
            Request.of("POST", "Precognition-Validate-Only", "phones.*.number"), errors);
    assertThat(Json.parse(answer.body()))
        .isEqualTo(Json.json("{'message':'b','errors':{'phones.1.number':['b','c']}}"));
  }
}
