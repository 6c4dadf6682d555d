package dev.babelbridge.npm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DownloadTest extends WithRegistry {
  private final Archive a = new Archive("a", "1.0.0");

  @Test
  void downloadsInParallelAndTellsItsProgress() throws Exception {
    CountDownLatch allAsked = new CountDownLatch(8);
    for (int i = 0; i < 8; i++) {
      Archive archive = new Archive("p" + i, "1.0.0");
      lock(archive);
      registry.routes.put(
          archive.path(),
          exchange -> {
            allAsked.countDown();
            try {
              if (allAsked.await(10, TimeUnit.SECONDS)) {
                TestRegistry.bytes(archive.bytes()).handle(exchange);
              }
            } catch (InterruptedException e) {
              Thread.currentThread().interrupt();
            }
          });
    }
    save();
    List<String> heard = new ArrayList<>();
    builder().onProgress((done, total) -> heard.add(done + "/" + total)).build().install();
    assertThat(registry.requests).hasSize(8);
    assertThat(heard).hasSize(9).startsWith("0/8").endsWith("8/8");
  }

  @Test
  void triesAgainAfterEachKindOfFault() throws Exception {
    lock(a);
    Iterator<HttpHandler> answers =
        List.<HttpHandler>of(
                TestRegistry.status(503),
                TestRegistry.status(429),
                exchange -> exchange.sendResponseHeaders(200, 500),
                TestRegistry::stall,
                TestRegistry.bytes(new byte[] {1}),
                TestRegistry.bytes(a.bytes()))
            .iterator();
    registry.routes.put(a.path(), exchange -> answers.next().handle(exchange));
    write(".npmrc", "fetch-retries=5\nfetch-timeout=1500");
    assertThat(install().downloaded()).isOne();
    assertThat(answers.hasNext()).isFalse();
  }

  @Test
  void refusesAnotherArchiveAndDoesNotKeepIt() throws Exception {
    lock(a);
    registry.publish(new Archive("a", "1.0.0").file("package/more", ""));
    assertThatInstallFails()
        .hasMessageContainingAll("a@1.0.0", "does not match the integrity", "tried 3 times");
    assertThat(cached()).isEmpty();
  }

  @Test
  void refusesAHugeDownloadAtOnce() {
    lock(a);
    registry.routes.put(
        a.path(),
        exchange -> {
          exchange.sendResponseHeaders(200, 600L << 20);
          exchange.getResponseBody().write(new byte[1 << 20]);
        });
    assertThatInstallFails().hasMessageContaining("larger than the limit of 512 MB");
  }

  @Test
  void namesARegistryThatIsDownOrLoops() {
    lock(a);
    registry.routes.put(a.path(), TestRegistry.redirect(a.path()));
    assertThatInstallFails().hasMessageContaining("redirects more than 10 times");
    registry.close();
    assertThatInstallFails()
        .hasMessageContainingAll(registry.url() + "a/-/a-1.0.0.tgz", "onnection");
  }

  @Test
  void asksWhereAnArchiveIsIfItIsNotAtTheUsualAddress() throws Exception {
    lock(registry.publish(new Archive("@scope/a", "1.0.0"), "/download/123"));
    assertThat(install().packages()).isOne();
  }

  @Test
  void leavesOutOnlyAnOptionalPackageThatIsNotThere() throws Exception {
    lock(registry.publish(new Archive("a", "1.0.0", "{'optionalDependencies': {'b': '1'}}")));
    lock(registry.publish(new Archive("b", "1.0.0", "{'dependencies': {'gone': '1'}}")));
    lock(new Archive("gone", "1.0.0"));
    assertThatInstallFails().hasMessageContainingAll("gone@1.0.0", "answered 404");

    dependencies.keySet().retainAll(List.of("a"));
    assertThat(install().warnings()).singleElement().asString().contains("gone@1.0.0");
    assertThat(installed("b")).doesNotExist();
  }

  @Test
  void worksOfflineFromTheCacheAndChecksIt() throws Exception {
    lock(registry.publish(a));
    save();
    Installer offline = builder().offline(true).build();
    assertThatThrownBy(offline::install).hasMessageContainingAll("a@1.0.0", "offline");
    assertThat(registry.requests).isEmpty();
    assertThat(install().downloaded()).isOne();
    assertThat(offline.install().downloaded()).isZero();

    Files.writeString(cached().get(0), "damaged");
    assertThatThrownBy(offline::install).hasMessageContaining("offline");
    assertThat(install().downloaded()).isOne();
  }

  @Test
  void worksWhereTheCacheCannotBeWritten() throws Exception {
    lock(registry.publish(a));
    save();
    assertThat(builder().cacheDir(home.resolve(".npmrc")).build().install().packages()).isOne();
  }

  private List<Path> cached() throws Exception {
    try (Stream<Path> all = Files.walk(home)) {
      return all.filter(file -> file.getParent().endsWith("packages")).toList();
    }
  }
}
