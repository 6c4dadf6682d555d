package com.example.contacts;

import static dev.babelbridge.testing.Chromium.consoleProblems;
import static dev.babelbridge.testing.Chromium.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.BootApplication;
import dev.babelbridge.testing.Chromium;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * A copy of the built application, started from {@code target/classes} as an IDE does. It has
 * Inertia pages, Tailwind, a strict CSP, and Spring Security with no rule for dev mode.
 */
class DevModeIT {
  private static final Path PROJECT = Path.of("../contacts").toAbsolutePath().normalize();
  private static final String LIVE =
      "Object.keys(document.querySelector('h1') ?? {}).some((key) => key.startsWith('__reactProps'))";
  private static final String OVERLAY =
      "document.querySelector('babel-bridge-overlay')?.shadowRoot.textContent";

  @TempDir Path project;

  @Test
  void anEditedPageKeepsWhatWasTypedBehindAContextPath(@TempDir Path profile) throws Exception {
    copyProject();
    Path login = project.resolve("src/main/js/pages/Login.tsx");
    String source = Files.readString(login);
    ChromeDriver browser = Chromium.start(profile);
    try (BootApplication app =
        new BootApplication(
            BootApplication.THIS_JDK,
            project,
            "-XX:TieredStopAtLevel=1",
            "-Xmx1g",
            "-cp",
            "target/classes" + File.pathSeparator + "lib/*",
            "com.example.contacts.ContactsApplication",
            "--server.servlet.context-path=/book",
            "--spring.lifecycle.timeout-per-shutdown-phase=1h")) {
      browser.get(app.url("/book/login"));
      waitUntil(browser, LIVE);
      browser.findElement(By.name("username")).sendKeys("demo");

      Files.writeString(
          login,
          source.replace("{t.contacts}</h1>", "Edited</h1>").replace("text-4xl", "text-[41px]"));
      waitUntil(browser, "document.querySelector('h1').innerText === 'Edited'");
      waitUntil(browser, "getComputedStyle(document.querySelector('h1')).fontSize === '41px'");
      Files.writeString(login, source.replace("</h1>", "</h2>"));
      waitUntil(browser, OVERLAY + ".includes('Login.tsx')");
      Files.writeString(login, source.replace("{t.contacts}</h1>", "{window.name}</h1>"));
      waitUntil(browser, OVERLAY + ".includes('window is not defined')");
      Files.writeString(login, source.replace("{t.contacts}</h1>", "Mended</h1>"));
      waitUntil(browser, "document.querySelector('h1').innerText === 'Mended' && !" + OVERLAY);

      assertThat(browser.findElement(By.name("username")).getDomProperty("value"))
          .isEqualTo("demo");
      assertThat(browser.executeScript("return (await fetch(location)).text()"))
          .asString()
          .contains(">Mended</h1>");
      assertThat(consoleProblems(browser)).isEmpty();
      assertThat(status(app, "Sec-Fetch-Site: same-origin", "localhost")).contains("200");
      assertThat(status(app, "Origin: http://other.test", "localhost")).contains("403");
      assertThat(status(app, "Accept: */*", "other.test")).contains("403");

      // The open page's events must not hold a graceful shutdown up.
      app.process.destroy();
      assertThat(app.process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.quit();
      Files.delete(project.resolve("node_modules"));
    }
  }

  private static String status(BootApplication app, String header, String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(app.url("/")).getPort())) {
      String head =
          "GET /book/%5Fbabel-bridge/client.js HTTP/1.1\r\nHost: "
              + host
              + "\r\n"
              + header
              + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8);
    }
  }

  private void copyProject() throws IOException {
    for (String name :
        List.of("src", "public", "package.json", "tsconfig.json", "target/classes")) {
      copy(PROJECT.resolve(name), project.resolve(name));
    }
    // The example is written for the root path. Without its config, images take the base URL.
    Path document = project.resolve("src/main/js/document.html");
    Files.writeString(
        document, Files.readString(document).replace("/favicon.svg", "/book/favicon.svg"));
    Files.createSymbolicLink(project.resolve("node_modules"), PROJECT.resolve("node_modules"));
    try (FileSystem jar = FileSystems.newFileSystem(PROJECT.resolve("target/contacts.jar"))) {
      copy(jar.getPath("BOOT-INF/lib"), project.resolve("lib"));
    }
    String settings = "target/babel-bridge/sources.properties";
    Files.createDirectories(project.resolve(settings).getParent());
    Files.writeString(
        project.resolve(settings),
        Files.readString(PROJECT.resolve(settings))
            .replace(PROJECT.toString(), project.toString()));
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
