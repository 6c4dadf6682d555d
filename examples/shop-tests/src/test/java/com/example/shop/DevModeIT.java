package com.example.shop;

import static dev.babelbridge.testing.Chromium.consoleProblems;
import static dev.babelbridge.testing.Chromium.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.Chromium;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * A copy of the built shop, started from {@code target/classes} as {@code spring-boot:run} does.
 */
class DevModeIT {
  private static final String OVERLAY =
      "document.querySelector('babel-bridge-overlay').shadowRoot.textContent";

  @Test
  void anEditShowsByItself(@TempDir Path project, @TempDir Path profile) throws Exception {
    copyShop(project);
    Path home = project.resolve("src/main/js/pages/Home.tsx");
    String source = Files.readString(home);
    ChromeDriver browser = Chromium.start(profile);
    try (RunningShop shop =
        new RunningShop(
            RunningShop.THIS_JDK,
            project,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            "target/classes" + File.pathSeparator + "lib/*",
            ShopApplication.class.getName(),
            "--babel-bridge.contexts=1")) {
      browser.get(shop.url("/"));
      waitUntil(browser, PackagedShopIT.HYDRATED);
      // React's development build reports every difference between the server and the browser.
      assertThat(consoleProblems(browser)).isEmpty();

      Files.writeString(home, source.replace("</h1>", "</h2>"));
      waitUntil(browser, "/Home\\.tsx[^]*busy walls/.test(" + OVERLAY + ")");

      Files.writeString(home, source.replace("Quiet places", "Loud places"));
      waitUntil(browser, "document.querySelector('h1').textContent.startsWith('Loud places')");
    } finally {
      browser.quit();
      Files.delete(project.resolve("node_modules"));
    }
  }

  private static void copyShop(Path project) throws IOException {
    for (String name :
        new String[] {"src", "package.json", "babel.config.json", "target/classes"}) {
      copy(RunningShop.PROJECT.resolve(name), project.resolve(name));
    }
    Files.createSymbolicLink(
        project.resolve("node_modules"), RunningShop.PROJECT.resolve("node_modules"));
    try (FileSystem jar = FileSystems.newFileSystem(RunningShop.JAR)) {
      copy(jar.getPath("BOOT-INF/lib"), project.resolve("lib"));
    }
    String sources = "target/babel-bridge/sources.properties";
    Files.createDirectories(project.resolve(sources).getParent());
    Files.writeString(
        project.resolve(sources),
        Files.readString(RunningShop.PROJECT.resolve(sources))
            .replace(RunningShop.PROJECT.toString(), project.toString()));
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }
}
