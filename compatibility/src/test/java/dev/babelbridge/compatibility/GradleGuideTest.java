package dev.babelbridge.compatibility;

import static dev.babelbridge.compatibility.Checkout.CURRENT;
import static dev.babelbridge.compatibility.Checkout.RELEASED;
import static dev.babelbridge.compatibility.Project.svg;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the task that the release's docs/gradle.md shows, with real Gradle and today's tool. */
class GradleGuideTest {
  @Test
  void theTaskFillsTheJarAndRunsOnlyAfterAChange(@TempDir Path folder) throws Exception {
    Project project = Project.in(folder);
    project.write("babel.config.json", firstBlock("json"));
    project.write("build.gradle", firstBlock("groovy"));
    project.write("settings.gradle", "rootProject.name = 'app'");
    project.write("src/main/js/img/logo.svg", svg(30));
    project.write(
        "src/main/js/App.tsx",
        "import logo from './img/logo.svg'; export const App = (): unknown => <img {...logo} />;");
    Path gone = project.write("src/main/js/gone.js", "");

    gradleJar(project);
    List<String> first = served(project);
    assertThat(first)
        .hasSize(3)
        .contains("static/App.js", "static/gone.js")
        .anyMatch(name -> name.matches("static/img/logo-[0-9a-f]{8}\\.svg"));
    assertThat(gradleJar(project)).contains(":babel UP-TO-DATE");

    Files.delete(gone);
    project.write("src/main/js/img/logo.svg", svg(400));
    assertThat(gradleJar(project)).doesNotContain(":babel UP-TO-DATE");
    assertThat(served(project))
        .hasSize(2)
        .filteredOn(first::contains)
        .containsOnly("static/App.js");
  }

  private static String firstBlock(String language) throws IOException {
    String guide = Files.readString(RELEASED.root().resolve("docs/gradle.md"));
    Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(guide);
    assertThat(block.find()).isTrue();
    return block.group(1);
  }

  private static String gradleJar(Project project) throws Exception {
    Path home = project.root().resolveSibling("gradle-home");
    return new Command(project.root(), "gradle")
        .with("--offline", "--no-daemon", "--console=plain", "--gradle-user-home=" + home, "jar")
        .onPath(CURRENT.distribution().resolve("bin"))
        .run();
  }

  private static List<String> served(Project project) throws IOException {
    try (ZipFile jar = new ZipFile(project.root().resolve("build/libs/app.jar").toFile())) {
      return jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.startsWith("static/") && !name.endsWith("/"))
          .toList();
    }
  }
}
