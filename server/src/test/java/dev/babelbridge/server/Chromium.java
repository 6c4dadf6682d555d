package dev.babelbridge.server;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the machine's own Chromium. Nothing is ever downloaded. */
final class Chromium {
  /** It warns of DevTools versions, which these tests do not use. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private Chromium() {}

  static ChromeDriver start(Path emptyProfile) throws IOException {
    File browser = find("CHROMIUM", "chromium", "chromium-browser");
    File driver = find("CHROMEDRIVER", "chromedriver");
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,860",
                "--user-data-dir=" + emptyProfile);
    if (Files.getOwner(emptyProfile).getName().equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  private static File find(String setting, String... names) {
    Stream<File> onPath =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)));
    Optional<File> found =
        Optional.ofNullable(System.getenv(setting))
            .map(File::new)
            .or(() -> onPath.filter(File::canExecute).findFirst());
    String reason = "There is no " + names[0] + " on PATH, and " + setting + " is not set";
    if (found.isEmpty() && "1".equals(System.getenv("BABEL_BRIDGE_REQUIRE_BROWSER"))) {
      throw new AssertionError(reason);
    }
    return found.orElseGet(() -> abort(reason));
  }
}
