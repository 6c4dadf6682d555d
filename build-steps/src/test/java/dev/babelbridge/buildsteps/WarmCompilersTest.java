package dev.babelbridge.buildsteps;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WarmCompilersTest {
  private final BlockingQueue<String> closed = new LinkedBlockingQueue<>();
  private WarmCompilers compilers = new WarmCompilers(4, Duration.ofHours(1));

  private void keep(String name, int threads) {
    compilers.release(new WarmCompilers.Key(threads, name), name, () -> closed.add(name), true);
  }

  @Test
  void lendsACompilerToOneExecutionWithTheSameSettings() {
    keep("a", 2);
    assertThat(compilers.take(new WarmCompilers.Key(2, "b"), String.class)).isEmpty();
    assertThat(compilers.take(new WarmCompilers.Key(1, "a"), String.class)).isEmpty();
    assertThat(compilers.take(new WarmCompilers.Key(2, "a"), String.class)).contains("a");
    assertThat(compilers.take(new WarmCompilers.Key(2, "a"), String.class)).isEmpty();
    assertThat(closed).isEmpty();
  }

  @Test
  void closesTheOldestToMakeRoomButNeverTheLatest() {
    keep("a", 2);
    keep("b", 2);
    assertThat(closed).isEmpty();
    keep("c", 1);
    assertThat(closed).containsExactly("a");
    keep("d", 9);
    assertThat(closed).containsExactly("a", "b", "c");
  }

  @Test
  void closesWhatStaysIdle() throws InterruptedException {
    compilers = new WarmCompilers(4, Duration.ofMillis(1));
    keep("a", 1);
    assertThat(closed.poll(1, TimeUnit.MINUTES)).isEqualTo("a");
    assertThat(compilers.take(new WarmCompilers.Key(1, "a"), String.class)).isEmpty();
  }
}
