package com.example.contacts;

import static dev.babelbridge.testing.Chromium.consoleProblems;
import static dev.babelbridge.testing.Chromium.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.BootApplication;
import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The jar, alone in a folder, as a visitor uses it. No test may reload, or log to the console. */
class ContactsIT {
  private static final Path PROJECT = Path.of("../contacts").toAbsolutePath().normalize();

  /** React marks each element that it has taken over. */
  private static final String LIVE =
      "Object.keys(document.querySelector('h1') ?? {}).some((key) => key.startsWith('__reactProps'))";

  private static BootApplication app;
  private static ChromeDriver browser;

  @BeforeAll
  static void start(@TempDir Path folder, @TempDir Path profile) throws Exception {
    browser =
        Chromium.start(
            profile,
            options -> options.addArguments("--window-size=1200,960", "--hide-scrollbars"));
    Files.copy(PROJECT.resolve("target/contacts.jar"), folder.resolve("contacts.jar"));
    app =
        new BootApplication(
            BootApplication.THIS_JDK,
            folder,
            "-XX:TieredStopAtLevel=1",
            "-Xmx512m",
            "-Dbabel-bridge.ssr.deadline=3m",
            "-jar",
            "contacts.jar");
  }

  @AfterAll
  static void stop() {
    try (BootApplication running = app) {
      if (browser != null) {
        browser.quit();
      }
    }
  }

  @BeforeEach
  void logIn() {
    browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    open("/contacts");
    type("username", "demo");
    type("password", "demo" + Keys.ENTER);
    shows("Amara Okafor");
  }

  @AfterEach
  void wasQuietAndNeverReloaded() throws IOException {
    assertThat(consoleProblems(browser)).isEmpty();
    assertThat(browser.executeScript("return window.sameDocument")).isEqualTo(true);
    assertThat(app.log()).doesNotContain("left to the browser", " ERROR ");
  }

  @Test
  void theLoginHasItsPictureAndSaysWhenItFails() throws IOException {
    click("Log out (demo)");
    shows("Everyone you work with");
    WebElement picture = browser.findElement(By.tagName("img"));
    assertThat(picture.getDomAttribute("width")).isEqualTo("720");
    assertThat(picture.getDomAttribute("srcset")).contains(" 240w", " 480w", " 720w");
    waitUntil(browser, "document.images[0].naturalWidth");
    screenshot("login");
    type("username", "demo");
    type("password", "wrong" + Keys.ENTER);
    shows("The user or the password is wrong.");
  }

  @Test
  void theListIsPagedAndSearchedAndTheLayoutKeepsItsState() throws IOException {
    type("notes", "Call Greta about the windows");
    screenshot("list");
    click("Next");
    shows("Inês Carvalho");
    type("search", "zoë");
    waitUntil(
        browser,
        "document.querySelectorAll('li').length === 1 && location.search.includes('%C3%AB')");
    browser.findElement(By.partialLinkText("Zoë de Vries")).click();
    shows("November 11, 1993");
    assertThat(browser.getTitle()).isEqualTo("Zoë de Vries");
    browser.navigate().back();
    waitUntil(browser, "document.querySelector('[name=search]')?.value === 'zoë'");
    assertThat(value("notes")).isEqualTo("Call Greta about the windows");
  }

  @Test
  void aPageComesWholeInEitherLanguageAndItsPanelFollows() throws IOException {
    click("Deutsch");
    shows("Neuer Kontakt");
    String html = (String) browser.executeScript("return (await fetch('/contacts/1')).text()");
    assertThat(html)
        .contains("<html lang=\"de\">", ">Amara Okafor</h1>", "14. März 1988")
        .doesNotContain("Daniel Kim");
    open("/contacts/1");
    shows("Daniel Kim");
    assertThat(
            browser.executeScript(
                "return getComputedStyle(document.querySelector('.card')).borderRadius"))
        .isEqualTo("16px");
    screenshot("contact");
  }

  @Test
  void aFormShowsItsErrorsKeepsWhatWasTypedAndUploads() throws IOException {
    click("New contact");
    type("email", "ada" + Keys.TAB);
    shows("This is not an email address.");
    assertThat(browser.findElements(By.id("name-error"))).isEmpty();
    assertThat(consoleProblems(browser)).singleElement().asString().contains("status of 422");
    type("photo", PROJECT.resolve("package.json").toString());
    click("Save");
    shows("Enter a name.");
    shows("Choose a JPEG, PNG or WebP picture.");
    assertThat(browser.getCurrentUrl()).endsWith("/contacts/new");
    assertThat(value("email")).isEqualTo("ada");
    screenshot("form");

    String name = "Ada </script><!--<script>";
    type("name", name);
    type("email", "@example.com");
    type("photo", PROJECT.resolve("src/main/js/media/ridge.webp").toString());
    click("Save");
    shows("The contact is saved.");
    waitUntil(browser, "document.querySelector('main img')?.naturalWidth === 720");
    open((String) browser.executeScript("return location.pathname"));
    assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo(name);
    assertThat(browser.getTitle()).isEqualTo(name);
    click("Delete");
    shows("The contact is deleted.");
  }

  @Test
  void aMissingContactGetsTheErrorPage() throws IOException {
    open("/contacts/999");
    shows("There is no such page.");
    assertThat(consoleProblems(browser)).singleElement().asString().contains("status of 404");
    screenshot("error");
    click("Back to the contacts");
    shows("Amara Okafor");
  }

  @Test
  void aPostWithoutTheTokenIsRefusedAndAnExpiredSessionLeadsToTheLogin() {
    assertThat(
            browser.executeScript(
                "return (await fetch('/contacts/2', { method: 'DELETE' })).status"))
        .isEqualTo(403L);
    assertThat(consoleProblems(browser)).singleElement().asString().contains("status of 403");
    browser.findElement(By.partialLinkText("Benedikt Roth")).click();
    shows("Greta Lindqvist");
    browser.manage().deleteCookieNamed("JSESSIONID");
    click("Delete");
    type("username", "demo");
    type("password", "demo" + Keys.ENTER);
    shows("November 2, 1975");
  }

  /** That is the HTML that a page gets while the renderer is loading, overloaded or stopped. */
  @Test
  void pagesWorkWithNoMarkupFromTheServer(@TempDir Path folder) throws Exception {
    try (BootApplication other =
        new BootApplication(
            BootApplication.THIS_JDK,
            folder,
            "-XX:TieredStopAtLevel=1",
            "-Xmx512m",
            "-Dbabel-bridge.ssr.enabled=false",
            "-jar",
            PROJECT.resolve("target/contacts.jar").toString())) {
      load(other.url("/contacts/3"));
      assertThat(browser.findElements(By.cssSelector("[data-server-rendered]"))).isEmpty();
      type("username", "demo");
      type("password", "demo" + Keys.ENTER);
      shows("Farid Haddad");
    }
  }

  private static void open(String path) {
    load(app.url(path));
    assertThat(browser.findElements(By.cssSelector("[data-server-rendered]"))).hasSize(1);
  }

  private static void load(String url) {
    browser.get(url);
    waitUntil(browser, LIVE);
    browser.executeScript("window.sameDocument = true");
  }

  private static void shows(String text) {
    waitUntil(browser, "document.body.innerText.includes('" + text + "')");
  }

  private static void click(String text) {
    shows(text);
    browser.findElement(By.xpath("//*[self::a or self::button][.='" + text + "']")).click();
  }

  private static void type(String field, String text) {
    waitUntil(browser, "document.getElementsByName('" + field + "').length");
    browser.findElement(By.name(field)).sendKeys(text);
  }

  private static String value(String field) {
    return String.valueOf(browser.findElement(By.name(field)).getDomProperty("value"));
  }

  private static void screenshot(String name) throws IOException {
    waitUntil(
        browser, "document.fonts.status === 'loaded' && !document.getElementById('nprogress')");
    Path folder = Files.createDirectories(Path.of("target/screenshots"));
    Files.write(folder.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }
}
