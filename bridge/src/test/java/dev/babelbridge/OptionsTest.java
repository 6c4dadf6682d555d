package dev.babelbridge;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toUnmodifiableMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Options are part of a cache key, so equal ones must read the same in every process. */
class OptionsTest {
  private static final List<String> SORTED =
      List.of("android", "chrome", "deno", "edge", "firefox", "ios", "node", "opera", "safari");

  private static Object kept(Object value) {
    return Options.builder().set("targets", value).build().asMap().get("targets");
  }

  private static List<Object> keys(Object map) {
    return List.copyOf(((Map<?, ?>) map).keySet());
  }

  @Test
  void sortsWhatTheJvmShufflesInEachRun() {
    Map<String, String> map = SORTED.stream().collect(toUnmodifiableMap(identity(), name -> "1"));
    assertThat(keys(kept(map))).isEqualTo(SORTED);
    assertThat(keys(((List<?>) kept(List.of(map))).get(0))).isEqualTo(SORTED);
    assertThat(kept(Set.copyOf(SORTED))).isEqualTo(SORTED);
  }

  @Test
  void keepsAnOrderThatTheCallerChose() {
    Map<String, String> map = new LinkedHashMap<>();
    map.put("safari", "10");
    map.put("chrome", "60");
    assertThat(keys(kept(map))).containsExactly("safari", "chrome");
    assertThat(kept(List.of("safari", "chrome"))).isEqualTo(List.of("safari", "chrome"));
  }
}
