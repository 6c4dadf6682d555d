package dev.babelbridge.inertia;

import static dev.babelbridge.inertia.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** What makes props fit to be public, with each of the two Jacksons. */
@ParameterizedClass
@ValueSource(ints = {2, 3})
class PropsJsonTest {
  interface User {
    String getPassword();
  }

  public record Member(@JsonProperty("pw") String password, String name, String copy)
      implements User {
    @Override
    public String getPassword() {
      return password;
    }
  }

  public record Flat(@JsonUnwrapped Member member) {}

  private final PropsJson writer;

  PropsJsonTest(int jackson) {
    PropsJson.Builder builder =
        PropsJson.builder()
            .secret(User.class, "password", User::getPassword)
            .deadline(Duration.ofMillis(200));
    writer = (jackson == 2 ? builder : builder.jackson(new JsonMapper())).build();
  }

  private JsonNode write(Object value) {
    return Json.parse(writer.write(Map.of("it", value), null)).get("it");
  }

  @Test
  void aSecretIsLeftOutUnderAnyNameAndAtAnyDepth() {
    Member ada = new Member("$2a$hash", "Ada", "$2a$hash");
    assertThat(
            write(
                List.of(
                    ada, new Flat(ada), Optional.of(ada), CompletableFuture.completedFuture(ada))))
        .hasSize(4)
        .containsOnly(json("{'name':'Ada'}"));
  }

  @Test
  void aSuspectNameGetsOneWarning() {
    List<String> lines = new ArrayList<>();
    Logger log = Logger.getLogger(PropsJson.class.getName());
    Handler handler =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord line) {
            lines.add(line.getMessage());
          }
        };
    log.addHandler(handler);
    try {
      Object apps = List.of(Map.of("clientSecret", "a"), Map.of("clientSecret", "b"));
      assertThat(write(apps)).isEqualTo(write(apps)).hasSize(2);
      write(Map.of("errors", Map.of("password", "Too short")));
    } finally {
      log.removeHandler(handler);
    }
    assertThat(lines).singleElement().asString().startsWith("props.it.0.clientSecret is sent");
  }

  @Test
  void aNumberThatJavaScriptWouldRoundIsAString() {
    assertThat(
            write(
                List.of(1L << 53, -(1L << 53) - 1, new BigDecimal("0.5"), "12345678901234567890")))
        .isEqualTo(json("[9007199254740992,'-9007199254740993',0.5,'12345678901234567890']"));
    // The search for long numbers takes strides, so each offset is tried.
    for (int pad = 0; pad < 20; pad++) {
      assertThat(write(List.of("x".repeat(pad), (1L << 53) + 1)).get(1).isTextual()).isTrue();
    }
    assertThat(write(new BigDecimal("9".repeat(2000) + ".5")).isTextual()).isTrue();
  }

  @Test
  void lazyValuesBecomeTheirValues() {
    Supplier<CompletableFuture<LocalDate>> nested =
        () -> CompletableFuture.completedFuture(LocalDate.of(2026, 3, 1));
    assertThat(write(List.of(nested, Props.deferred(() -> 1)))).isEqualTo(json("['2026-03-01',1]"));
  }

  @Test
  void whatIsNoDataFailsWithItsPath() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(Map.of("back", cycle));
    Runnable task = () -> {};
    assertThatThrownBy(() -> write(new CompletableFuture<>()))
        .hasMessageContaining("props.it is not complete");
    assertThatThrownBy(() -> write(List.of(task))).hasMessageContainingAll("props.it.0", "no data");
    assertThatThrownBy(() -> write(InputStream.nullInputStream())).hasMessageContaining("no data");
    assertThatThrownBy(() -> write(cycle)).hasMessageContaining("cycle");
  }
}
