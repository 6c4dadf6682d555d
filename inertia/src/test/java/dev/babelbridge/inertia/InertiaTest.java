package dev.babelbridge.inertia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.ssr.BundleException;
import dev.babelbridge.ssr.BundleResult;
import dev.babelbridge.ssr.Bundler;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Folders of pages, bundled with the real Inertia and React, and answered as first visits. */
@Timeout(300)
class InertiaTest {
  private static final Path PACKAGES =
      Path.of(System.getProperty("checkout"), "test-fixtures/ssr/node_modules").normalize();
  private static final String HOME = "export default ({ name }) => <h1>{name}</h1>;";
  private static final String EMPTY_ROOT = "<div id=\"app\"></div>";

  @TempDir Path project;
  private final List<String> outcomes = new CopyOnWriteArrayList<>();

  @BeforeEach
  void install() throws IOException {
    write("package.json", "{}");
    Files.createSymbolicLink(project.resolve("node_modules"), PACKAGES);
  }

  /** JUnit would warn of the link. */
  @AfterEach
  void uninstall() throws IOException {
    Files.deleteIfExists(project.resolve("node_modules"));
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(project.resolve(path).getParent());
    Files.writeString(project.resolve(path), text);
  }

  private BundleResult bundle() {
    try (Bundler bundler = Bundler.builder().project(project).build()) {
      return bundler.bundle();
    }
  }

  private Renderer renderer() {
    return Renderer.builder()
        .bundle(bundle().folder())
        .contexts(1)
        .timeout(Duration.ofMinutes(3))
        .build();
  }

  private static String open(Inertia inertia, String page, String name) {
    Answer answer = inertia.answer(Request.of("GET"), new InertiaPage(page, Map.of("name", name)));
    assertThat(answer.status()).isEqualTo(200);
    return answer.body();
  }

  private String renderHome() {
    try (Renderer renderer = renderer();
        Inertia inertia = Inertia.builder(renderer).strict(true).build()) {
      return open(inertia, "Home", "Ada");
    }
  }

  @Test
  void pagesAloneAreAnAppWhichWorksWhateverTheRendererDoes() throws IOException {
    write("src/main/js/pages/Home.tsx", HOME);
    write("src/main/js/pages/Über uns/Team.JSX", HOME);
    write("src/main/js/pages/Slow.jsx", "export default () => { for (;;); };");
    write("src/main/js/pages/Home.test.tsx", "import 'vitest'; export default 1;");
    write("src/main/js/pages/format.ts", "export const format = String;");
    write("src/main/js/App.tsx", "throw new Error('not the entry');");
    write("src/main/js/app.css", "h1 { color: teal }");
    String markup = "</script><!--<script>\u2028";
    Renderer renderer = renderer();
    try (renderer;
        Inertia patient = inertia(renderer, Duration.ofMinutes(3));
        Inertia hasty = inertia(renderer, Duration.ofMillis(1))) {
      assertThat(patient.pages()).containsExactly("Home", "Slow", "Über uns/Team");
      assertThat(open(patient, "Home", markup))
          .contains("<html lang=\"fr\">", "rel=\"stylesheet\"", "type=\"module\"", EMPTY_ROOT)
          .doesNotContain("<!--<", "\u2028");
      renderer.warmUp();
      assertThat(open(patient, "Über uns/Team", "Zoë")).contains("<h1>Zoë</h1>");
      assertThat(open(hasty, "Slow", "")).contains(EMPTY_ROOT);
      assertThat(open(hasty, "Home", "")).contains(EMPTY_ROOT);
      renderer.close();
      assertThat(open(patient, "Home", "")).contains(EMPTY_ROOT);
    }
    assertThat(outcomes).startsWith("loading", "success", "late", "busy").hasSize(5);
  }

  private Inertia inertia(Renderer renderer, Duration deadline) {
    return Inertia.builder(renderer)
        .deadline(deadline)
        .listener(render -> outcomes.add(render.outcome()))
        .build();
  }

  @Test
  void anAppThatMountsItselfRendersOnTheServerToo() throws IOException {
    write("resources/js/pages/Home.jsx", HOME);
    write("resources/css/app.css", "h1 { color: teal }");
    write(
        "resources/js/app.jsx",
        """
        import { createInertiaApp } from '@inertiajs/react';
        import { createRoot } from 'react-dom/client';
        const pages = import.meta.glob('./pages/**/*.jsx', { eager: true });
        createInertiaApp({
          resolve: (name) => pages[`./pages/${name}.jsx`],
          setup({ el, App, props }) { createRoot(el).render(<main><App {...props} /></main>); },
        });
        """);
    assertThat(renderHome()).contains("<main><h1>Ada</h1></main>", "rel=\"stylesheet\"");
  }

  @Test
  void anEntryForInertiasNodeServerIsUsedInPlaceOfTheApp() throws IOException {
    write("src/pages/Home.jsx", HOME);
    write(
        "src/app.jsx",
        "import { createInertiaApp } from '@inertiajs/react'; window.app = createInertiaApp();");
    write(
        "src/ssr.jsx",
        """
        import { createInertiaApp } from '@inertiajs/react';
        import createServer from '@inertiajs/react/server';
        import { renderToString } from 'react-dom/server';
        createServer((page) =>
          createInertiaApp({ page, render: renderToString, setup: ({ App, props }) => <nav><App {...props} /></nav> }));
        """);
    assertThat(renderHome()).contains("<nav><h1>Ada</h1></nav>");
  }

  @Test
  void mistakesAreNamed() throws IOException {
    write("src/pages/Home.jsx", HOME);
    write(
        "src/document.html",
        "<!--app-head-->\n<link href='./a.css'><!-- <img src='./b.png'> --><!--app-body-->");
    assertThat(bundle().warnings())
        .singleElement()
        .asString()
        .contains("document.html:2", "./a.css is not bundled");

    write("src/pages/Home.tsx", HOME);
    write("src/document.html", "<!--app-head-->");
    assertThatThrownBy(this::bundle)
        .isInstanceOf(BundleException.class)
        .hasMessageContainingAll(
            "Home.tsx", "Home.jsx would be the page", "<!--app-body--> must stand once");

    uninstall();
    Path esbuild = Files.createDirectory(project.resolve("node_modules")).resolve("esbuild");
    Files.createSymbolicLink(esbuild, PACKAGES.resolve("esbuild"));
    assertThatThrownBy(this::bundle).hasMessageContainingAll("@inertiajs/react", "server.jsx");
    Files.delete(esbuild);
  }
}
