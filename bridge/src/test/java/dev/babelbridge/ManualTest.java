package dev.babelbridge;

import static dev.babelbridge.Projects.CHECKOUT;
import static dev.babelbridge.Projects.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's snippets, and follows its links. */
class ManualTest {
  private static final String PROGRAM =
      """
      import dev.babelbridge.*;
      import dev.babelbridge.build.*;
      import dev.babelbridge.media.*;
      import java.nio.file.*;
      import java.util.*;

      public class Snippets {
        public static Path project;
        public static Babel babel;

        public static void run() throws Exception {
          %s
        }
      }
      """;

  @TempDir Path project;

  private static List<String> matches(String regex, Path page) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> snippets(String page, String language) throws IOException {
    List<String> found = matches("(?s)```" + language + "\n(.*?)```", CHECKOUT.resolve(page));
    assertThat(found).isNotEmpty();
    return found;
  }

  @Test
  void javaSnippetsRun() throws Exception {
    write(project, ".babelrc", "{presets: ['@babel/react'], plugins: ['transform-media-imports']}");
    write(project, "src/app.jsx", "import a from './a.png'; export default <img src={a.src} />");
    Projects.copy("media/made/png-rgba.png", project.resolve("src/a.png"));
    String blocks =
        snippets("docs/java-api.md", "java").stream()
            .map(code -> "{" + code + "}")
            .collect(Collectors.joining());
    Path source = write(project, "Snippets.java", PROGRAM.formatted(blocks));

    ByteArrayOutputStream said = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, said, said, "-proc:none", source.toString()))
        .as(said::toString)
        .isZero();
    try (Babel babel = Projects.babel(project).build();
        URLClassLoader loader = new URLClassLoader(new URL[] {project.toUri().toURL()})) {
      Class<?> snippets = loader.loadClass("Snippets");
      snippets.getField("project").set(null, project);
      snippets.getField("babel").set(null, babel);
      snippets.getMethod("run").invoke(null);
    }
  }

  @Test
  void theReadmesImportBecomesWhatItSays() throws IOException {
    write(project, ".babelrc", snippets("README.md", "json").get(0));
    Projects.copy("media/made/jpeg-orientation-6-le.jpg", project.resolve("src/portrait.jpg"));
    String[] sides = snippets("README.md", "js").get(0).split("// becomes.*\n", -1);
    String export = "\nexport {portrait};";
    try (Babel babel = Projects.babel(project).build()) {
      Options options = Options.builder().filename("src/app.js").build();
      assertThat(Modules.exportsOf(babel.transform(sides[0] + export, options).code()))
          .isEqualTo(Modules.exportsOf(sides[1] + export));
    }
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(CHECKOUT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(CHECKOUT.resolve("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      for (String link : matches("\\]\\((?!https?:)([^)\\s]+)\\)", page)) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (parts.length > 1) {
          assertThat(matches("(?m)^#+ (.*)", target))
              .as("%s in %s", link, page)
              .anyMatch(
                  heading ->
                      heading
                          .replaceAll("[^\\w -]", "")
                          .replace(' ', '-')
                          .equalsIgnoreCase(parts[1]));
        }
      }
    }
  }
}
