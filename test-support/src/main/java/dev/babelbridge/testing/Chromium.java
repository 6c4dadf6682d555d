package dev.babelbridge.testing;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Starts the machine's own Chromium, and asks it about the open page. Nothing is ever downloaded.
 *
 * <p>The programs are those that {@code CHROMIUM} and {@code CHROMEDRIVER} name, or else those on
 * the {@code PATH}. Without them the test is skipped, or fails if {@code
 * BABEL_BRIDGE_REQUIRE_BROWSER=1}.
 */
public final class Chromium {
  /** It warns of DevTools versions, which no test uses. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final String SUM_SHIFTS =
      """
      for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type: 'layout-shift', buffered: true });
      return observer.takeRecords().reduce((sum, shift) => sum + shift.value, 0);
      """;

  private Chromium() {}

  /** A headless browser with a window of 1280 × 860. The caller must {@code quit()} it. */
  public static ChromeDriver start(Path emptyProfile) throws IOException {
    return start(emptyProfile, options -> {});
  }

  /** The same, with more options. An argument given here wins, as {@code --window-size} does. */
  public static ChromeDriver start(Path emptyProfile, Consumer<ChromeOptions> more)
      throws IOException {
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
    options.setScriptTimeout(PATIENCE);
    more.accept(options);
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  /** Waits until a JavaScript expression is truthy. The page may reload meanwhile. */
  public static void waitUntil(ChromeDriver browser, String expression) {
    long start = System.nanoTime();
    WebDriverException failure = null;
    while (System.nanoTime() - start < PATIENCE.toNanos()) {
      try {
        if (Boolean.TRUE.equals(browser.executeScript("return !!(" + expression + ")"))) {
          return;
        }
      } catch (WebDriverException e) {
        failure = e;
      }
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
    Object text = browser.executeScript("return document.body?.innerText");
    throw new AssertionError("Never true: " + expression + "\nThe page says: " + text, failure);
  }

  /** The errors and warnings in the console since the last call, failed requests included. */
  public static List<String> consoleProblems(ChromeDriver browser) {
    return browser.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The sum of the page's layout shifts so far. */
  public static double layoutShift(ChromeDriver browser) {
    return ((Number) requireNonNull(browser.executeScript(SUM_SHIFTS))).doubleValue();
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
