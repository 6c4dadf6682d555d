package dev.babelbridge.compatibility;

import static dev.babelbridge.compatibility.Checkout.CURRENT;
import static dev.babelbridge.compatibility.Checkout.RELEASED;
import static dev.babelbridge.compatibility.Project.svg;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release bundles an app, and this checkout takes over from it. */
class ReleasedBundleTest {
  private static final String[] BUNDLE = {
    "bundle", "--server", "src/server.jsx", "--client", "src/client.js"
  };
  private static final Pattern LINK = Pattern.compile("(?:src|href)=\"([^\"]+)\"");

  private final HttpClient http = HttpClient.newHttpClient();
  private Project project;

  @BeforeEach
  void bundleWithTheRelease(@TempDir Path folder) throws Exception {
    project = Project.in(folder);
    Files.createSymbolicLink(
        project.root().resolve("node_modules"),
        CURRENT.root().resolve("test-fixtures/ssr/node_modules"));
    project.write("package.json", "{}");
    project.write("src/client.js", "import './page.css'; console.log('first');");
    project.write("src/page.css", "h1 { color: red }");
    project.write("src/logo.svg", svg(30));
    project.write("src/lazy.js", "export default 'Loaded later';");
    project.write(
        "src/server.jsx",
        """
        import { renderToString } from 'react-dom/server';
        import logo from './logo.svg';
        export async function render({ assets }) {
          const { default: title } = await import('./lazy.js');
          return renderToString(
            <main>
              {assets.styles.map((href) => <link key={href} rel="stylesheet" href={href} />)}
              {assets.scripts.map((src) => <script key={src} type="module" src={src} />)}
              <h1>{title}</h1>
              <img src={logo.src} width={logo.width} alt="" />
            </main>);
        }""");
    RELEASED.cli(project.root(), BUNDLE).run();
  }

  @Test
  void itRendersAndIsServedAsByTheRelease() throws Exception {
    Map<String, String> released = pageAndItsFiles(RELEASED);
    assertThat(released).hasSize(4);
    assertThat(released.get("/")).contains("<h1>Loaded later</h1>", "width=\"30\"");
    assertThat(pageAndItsFiles(CURRENT)).isEqualTo(released);
  }

  @Test
  void itIsBundledOver() throws Exception {
    List<String> before = project.files("dist/public");
    project.write("src/client.js", "import './page.css'; console.log('second');");
    project.write("src/page.css", "h1 { color: green }");
    project.write("src/logo.svg", svg(40));
    CURRENT.cli(project.root(), BUNDLE).run();

    assertThat(project.files("dist/public"))
        .as("for the pages that are still open")
        .containsAll(before);
    assertThat(String.join("\n", pageAndItsFiles(CURRENT).values()))
        .contains("width=\"40\"", "second", "green", svg(40));

    project.write("src/page.css", "h1 { color: blue }");
    CURRENT.cli(project.root(), BUNDLE).run();
    assertThat(project.files("dist/public")).doesNotContainAnyElementsOf(before);
  }

  /** The type and the body of each answer, by its URL. */
  private Map<String, String> pageAndItsFiles(Checkout checkout) throws Exception {
    try (Command.Running preview =
        checkout
            .cli(project.root(), "preview", "--no-jit", "--bundle=dist", "--port=0", "--contexts=1")
            .start()) {
      URI server = preview.address();
      String page = get(server.resolve("/"));
      Map<String, String> answers = new TreeMap<>(Map.of("/", page));
      for (String url : LINK.matcher(page).results().map(link -> link.group(1)).toList()) {
        answers.put(url, get(server.resolve(url)));
      }
      return answers;
    }
  }

  private String get(URI url) throws Exception {
    HttpResponse<String> response =
        http.send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as("%s: %s", url, response.body()).isEqualTo(200);
    return response.headers().firstValue("Content-Type").orElse("") + "\n" + response.body();
  }
}
