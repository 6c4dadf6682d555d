package dev.babelbridge.ssr;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;

/** Text that differs between the server and the browser fails hydration. */
class BrowserTextTest {
  /** Another release may have other texts. The jar's ICU follows this one. */
  private static final String CHROMIUM = "156.";

  /** The lines of the differences that docs/globals.md lists. */
  private static final Pattern KNOWN =
      Pattern.compile(
          """
          dateRange ko-KR ."dateStyle":"long"
          dateRange fa-IR .("dateStyle":"full"|"weekday")
          numberRange (ar-EG|fa-IR) ."style":"(currency|percent)"
          zone ko-KR ."timeZoneName":"long(Generic)?"
          number tr-TR .*"currencyDisplay":"name"
          region en-.. ."type":"region","style":"(short|narrow)"
          duration de-DE ."style":"narrow"
          """
              .strip()
              .replace('\n', '|'));

  private static final String ZONE = "America/New_York";
  private static final TimeZone OWN_ZONE = TimeZone.getDefault();
  private static final Locale OWN_LOCALE = Locale.getDefault();

  @TempDir static Path profile;
  @TempDir Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void agreeOnLocaleAndZone() throws IOException {
    browser = Chromium.start(profile);
    browser.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ZONE));
    browser.executeCdpCommand("Emulation.setLocaleOverride", Map.of("locale", "en-US"));
    TimeZone.setDefault(TimeZone.getTimeZone(ZONE));
    Locale.setDefault(Locale.US);
  }

  @AfterAll
  static void stop() {
    TimeZone.setDefault(OWN_ZONE);
    Locale.setDefault(OWN_LOCALE);
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void intlAndDateGiveChromiumsText() throws IOException {
    String version = browser.getCapabilities().getBrowserVersion();
    assumeTrue(version.startsWith(CHROMIUM), "The texts are not those of Chromium " + version);
    assertSameLines("intl.mjs", 5000);
  }

  @Test
  void textDecoderKnowsChromiumsEncodings() throws IOException {
    assertSameLines("encodings.mjs", 100);
  }

  @Test
  void arrayFromAsyncWorksAsInChromium() throws IOException {
    assertSameLines("from-async.mjs", 8);
  }

  private void assertSameLines(String fixture, int atLeast) throws IOException {
    Path bundle = Bundles.ofFixture(folder, fixture);
    String script = Files.readString(bundle.resolve("server/index.mjs")).replace("export ", "");
    List<String> expected =
        ((String) requireNonNull(browser.executeScript(script + "\nreturn render();")))
            .lines()
            .toList();
    try (Renderer renderer = Renderer.builder().bundle(bundle).contexts(1).build()) {
      PageRequest request = Bundles.view("all").timeout(Duration.ofMinutes(10)).build();
      List<String> actual = renderer.render(request).html().lines().toList();
      assertThat(actual.size()).isEqualTo(expected.size()).isGreaterThan(atLeast);
      List<String> differences =
          IntStream.range(0, actual.size())
              .filter(i -> !actual.get(i).equals(expected.get(i)))
              .filter(i -> !KNOWN.matcher(actual.get(i)).lookingAt())
              .mapToObj(i -> "\n server: " + actual.get(i) + "\nbrowser: " + expected.get(i))
              .limit(20)
              .toList();
      assertThat(differences).isEmpty();
    }
  }
}
