package dev.babelbridge.ssr.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RenderHealthTest {
  private long seconds;
  private final RenderHealth health = new RenderHealth(() -> seconds * 1_000_000_000);

  @Test
  void aSteadyOverloadIsOneStateThatEndsByItself() {
    for (; seconds < 30; seconds++) {
      if (seconds % 3 == 0) {
        health.record(0, new RenderFailure(RenderFailure.Reason.BUSY, "full"));
      }
      health.record(200, null);
      assertThat(health.overloaded()).isTrue();
    }
    seconds += 10;
    assertThat(health.overloaded()).isFalse();
  }

  @Test
  void failuresCountOnlyWithoutGoodPagesBetweenThem() {
    for (int page = 0; page < 100; page++) {
      health.record(page % 8 == 0 ? 404 : 500, null);
      health.record(0, RenderFailure.closed());
      assertThat(health.failing()).isFalse();
    }
    for (int page = 0; page < 10; page++) {
      health.record(500, null);
    }
    assertThat(health.failing()).isTrue();
    seconds += 60;
    assertThat(health.failing()).isFalse();
  }
}
