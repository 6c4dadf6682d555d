package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LazyModuleTest {
  @Test
  void aModuleThatARenderLoadsBelongsToNoVisitor(@TempDir Path folder) throws IOException {
    new SourceProject(folder)
        .write(
            "src/server.jsx",
            """
            export async function render() {
              const { loaded } = await import('./esm.js');
              const { required } = (await import('./common.cjs')).default;
              return [loaded, await required, await (await fetch('/me')).text()].join();
            }
            """)
        .write(
            "src/esm.js",
            """
            setInterval(() => fetch('/poll'), 5);
            export const loaded = await (await fetch('/me')).text();
            """)
        .write("src/common.cjs", "exports.required = fetch('/me').then((got) => got.text());")
        .bundle();
    AtomicInteger polls = new AtomicInteger();
    FetchHandler backend =
        request -> {
          polls.addAndGet(request.uri().getPath().equals("/poll") ? 1 : 0);
          return FetchHandler.Response.json(
              request.page().headers().getOrDefault("cookie", List.of("nobody")).get(0));
        };
    try (Renderer renderer =
        Renderer.builder().bundle(folder.resolve("dist")).contexts(2).fetch(backend).build()) {
      assertThat(renderer.render(Bundles.view("any").header("Cookie", "ann").build()).html())
          .isEqualTo("nobody,nobody,ann");
      int untilNow = polls.get();
      PoolApp.until(() -> polls.get() > untilNow + 20);
    }
  }
}
