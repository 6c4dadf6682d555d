package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.Chromium;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The playground, modules and SVG in a real browser. It leaves screenshots in target/. */
class BrowserTest {
  private static final String MARKUP = "<img src=x onerror=document.title='ran'>";

  private static ChromeDriver browser;
  private static Project project;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path top, @TempDir Path profile) throws Exception {
    browser = Chromium.start(profile, options -> options.addArguments("--window-size=1280,860"));
    project = new Project(top);
    client = new Client(project.server().start()).ready();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
    if (client != null) {
      client.close();
    }
  }

  private static WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  private static void awaitText(String id, String text) throws Exception {
    Client.await(() -> element(id).getText().contains(text));
  }

  private static void type(String id, String text) {
    element(id).clear();
    element(id).sendKeys(text);
  }

  private static void openPlayground() throws Exception {
    browser.get(client.server().uri().toString());
    awaitText("output", "var greet");
  }

  private static void screenshot(String name) throws Exception {
    Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  @Test
  void thePlaygroundShowsOutputAndPreviews() throws Exception {
    project.write("my photo#1.jpg", Project.fixture("jpeg-baseline.jpg"));
    project.write("logo.png", Project.fixture("png-rgba.png"));
    project.write("clip.webm", Project.fixture("webm-vp9-odd-size.webm"));
    browser.manage().logs().get("browser");
    openPlayground();
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(element("config").getText()).isEqualTo("Config: none in the project");

    type(
        "source",
        """
        import photo from './my photo#1.jpg';
        import { src } from './logo.png';
        import { width } from './clip.webm';

        const Card = () => <img {...photo} />;
        const last = 1;""");
    element("compile").click();
    awaitText("output", "var last = 1");
    assertThat(element("output").getText()).contains("width: 321", "React.createElement");
    String widths =
        "return [...document.querySelectorAll('.preview')].map(m => m.naturalWidth ?? m.videoWidth)";
    Client.await(() -> List.of(321L, 301L, 255L).equals(browser.executeScript(widths)));
    assertThat(element("media").getText()).contains("/my photo#1.jpg", "321 × 203");
    screenshot("playground");
  }

  @Test
  void thePlaygroundShowsErrorsAndKeepsTextAsText() throws Exception {
    openPlayground();
    type("source", "let a = \"" + MARKUP + "\";\nlet b = ;");
    awaitText("message", "playground.jsx: Unexpected token (2:8)");
    assertThat(element("frame").getText()).contains(MARKUP, "> 2 | let b = ;");
    assertThat(element("output").getText()).isEmpty();
    screenshot("playground-error");

    element("locate").click();
    browser.switchTo().activeElement().sendKeys("2;", Keys.chord(Keys.CONTROL, Keys.ENTER));
    awaitText("output", "var b = 2;");
    assertThat(element("output").getText()).contains(MARKUP);
    assertThat(element("error").isDisplayed()).isFalse();

    type("options", "{\"" + MARKUP + "\": 1}");
    awaitText("message", MARKUP);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(browser.getTitle()).isEqualTo("babel-bridge playground");
  }

  @Test
  void aPageCanImportModules() throws Exception {
    project.write("app/.babelrc", "{presets: ['env', 'typescript']}");
    project.write("app/main.ts", "import { n } from './n.ts'; export default (n as number) * 2;");
    project.write("app/n.ts", "export const n: number = 21;");
    browser.get(client.server().uri() + "healthz");
    assertThat(browser.executeScript("return import('/modules/app/main.ts').then(m => m.default)"))
        .isEqualTo(42L);
  }

  @Test
  void theScriptsOfAnSvgDoNotRun() throws Exception {
    Path svg =
        project.write(
            "script.svg",
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">
              <script>document.documentElement.setAttribute('class', 'ran')</script>
            </svg>""");
    String options = "{'plugins': ['transform-media-imports']}";
    client.transform("import './script.svg'", "a.js", options).expect(200);

    browser.get(client.server().uri() + "script.svg");
    assertThat(browser.findElement(By.cssSelector("svg")).getDomAttribute("class")).isNull();
    browser.get(svg.toUri().toString());
    assertThat(browser.findElement(By.cssSelector("svg")).getDomAttribute("class"))
        .as("the same file, without the server's headers")
        .isEqualTo("ran");
  }
}
