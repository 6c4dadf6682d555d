package dev.babelbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.Chromium;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * {@code preview --dev} in Chromium. The app hydrates the whole document, below a base URL and
 * under a strict CSP. Each test gives it another {@code Part}, beside a form that must keep its
 * text.
 */
class DevModeTest {
  private static final String SERVER =
      """
      import { renderToString } from 'react-dom/server';
      import { App } from './App';
      export function render({ assets }) {
        const html = renderToString(<App sheet={assets.styles[0]} script={assets.scripts[0]} />);
        const policy = "default-src 'self'; img-src 'self' data:; style-src 'nonce-abc';"
          + " script-src 'nonce-abc' 'strict-dynamic'";
        return new Response(`<!doctype html>${html}<!--%s-->`, {
          headers: { 'content-type': 'text/html', 'content-security-policy': policy },
        });
      }
      """;
  private static final String APP =
      """
      import { useEffect, useState } from 'react';
      import Part from './Part';
      export function App({ sheet, script }) {
        const [text, setText] = useState('');
        useEffect(() => { window.hydrated = true; }, []);
        return (
          <html>
            <head>
              <link rel="icon" href="data:," />
              <link rel="stylesheet" href={sheet} nonce="abc" suppressHydrationWarning />
              <script type="module" src={script} nonce="abc" suppressHydrationWarning />
            </head>
            <body><input value={text} onChange={(e) => setText(e.target.value)} /><main><Part /></main></body>
          </html>
        );
      }
      """;
  private static final String CLIENT =
      """
      import { hydrateRoot } from 'react-dom/client';
      import { App } from './App';
      const [sheet, script] = [['link[rel=stylesheet]', 'href'], ['script', 'src']]
        .map(([element, name]) => document.querySelector(element).getAttribute(name));
      hydrateRoot(document, <App sheet={sheet} script={script} />);
      """;
  private static final String COUNTER =
      """
      import { useState } from 'react';
      export default function Part() {
        const [count, setCount] = useState(%d);
        return <button onClick={() => setCount(count + 1)}>%s {count}</button>;
      }
      """;
  private static final String SETTINGS = "{\"baseUrl\": \"/shop/\", \"define\": %s}";
  private static final String OVERLAY =
      "document.querySelector('babel-bridge-overlay')?.shadowRoot.querySelector('dialog').innerText";

  @TempDir static Path temp;
  private static Project app;
  private static RunningPreview preview;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() throws IOException {
    browser = Chromium.start(Files.createDirectory(temp.resolve("profile")));
    app = new Project(Files.createDirectories(temp.resolve("my äpp/node_modules")).getParent());
    for (String name : List.of("esbuild", "react", "react-dom", "tailwindcss", "sass-embedded")) {
      Files.createSymbolicLink(
          app.path("node_modules/" + name),
          Project.CHECKOUT.resolve("test-fixtures/ssr/node_modules/" + name));
    }
    app.write("package.json", "{\"type\": \"module\"}");
    app.write("src/server.jsx", SERVER.formatted("first"));
    app.write("src/client.jsx", CLIENT);
    app.write("babel-bridge.json", SETTINGS.formatted("{}"));
    app.write("src/App.jsx", APP);
    app.write("src/Part.jsx", COUNTER.formatted(0, "Start"));
    preview = new RunningPreview(app, "--dev");
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.quit();
      preview.close();
      try (Stream<Path> packages = Files.list(app.path("node_modules"))) {
        for (Path link : packages.filter(Files::isSymbolicLink).toList()) {
          Files.delete(link);
        }
      }
    }
  }

  @BeforeEach
  void leaveThePage() {
    browser.get("about:blank");
  }

  /** Loads the page with this part, and types into its form. */
  private static void open(String part) throws IOException {
    part(part);
    browser.get(preview.uri.resolve("/shop/").toString());
    waitUntil("window.hydrated");
    browser.findElement(By.tagName("input")).sendKeys("typed");
    console();
  }

  private static void part(String code) throws IOException {
    app.write("src/Part.jsx", code);
  }

  /** A part that shows an expression. */
  private static String showing(String imports, String expression) {
    return imports + ";\nexport default function Part() { return <p>{" + expression + "}</p>; }";
  }

  private static void waitUntil(String expression) {
    Chromium.waitUntil(browser, expression);
  }

  /** Waits for the part's text, in a page that has not been reloaded and shows no error. */
  private static void shows(String text) {
    waitUntil("document.querySelector('main')?.innerText === '" + text + "' && !" + OVERLAY);
    keepsState();
  }

  private static void keepsState() {
    assertThat(browser.findElement(By.tagName("input")).getDomProperty("value"))
        .as("%s", console())
        .isEqualTo("typed");
  }

  private static void reloadsBecause(String reason) {
    waitUntil("window.hydrated && document.querySelector('input').value === ''");
    assertThat(console()).contains("The page was reloaded: " + reason);
  }

  private static void overlayHas(String text) {
    waitUntil(OVERLAY + ".includes(`" + text + "`)");
  }

  private static String console() {
    return browser.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .collect(Collectors.joining("\n"));
  }

  private static void click() {
    browser.findElement(By.tagName("button")).click();
  }

  private static void hasWidth(int pixels) {
    waitUntil("document.querySelector('main > *').offsetWidth === " + pixels);
    keepsState();
  }

  @Test
  void aComponentKeepsItsStateUntilItsHooksChange() throws Exception {
    open(COUNTER.formatted(0, "First"));
    click();
    part(COUNTER.formatted(0, "Second"));
    shows("Second 1");
    assertThat(preview.get("/shop/").body()).contains("Second <!-- -->0");
    part(COUNTER.formatted(7, "Third"));
    shows("Third 7");
    click();
    part("// @refresh reset\n" + COUNTER.formatted(7, "Fourth"));
    shows("Fourth 7");
  }

  @Test
  void theConsoleIsQuietUnderTheCsp() throws IOException {
    app.write("src/quiet.css", "button { width: 111px }");
    part("import './quiet.css';" + COUNTER.formatted(0, "First"));
    console();
    browser.get(preview.uri.resolve("/shop/").toString());
    waitUntil("window.hydrated");
    app.write("src/quiet.css", "button { width: 112px }");
    part("import './quiet.css';" + COUNTER.formatted(0, "Second"));
    waitUntil(
        "document.body.innerText.includes('Second') && document.querySelector('button').offsetWidth === 112");
    part("export default <");
    overlayHas("Part.jsx");
    assertThat(Chromium.consoleProblems(browser)).isEmpty();
  }

  @Test
  void wrappedComponentsAndCustomHooksFollowTheSameRules() throws IOException {
    String hook =
        "import { useState } from 'react'; export const useCount = () => { %s return useState(0); };";
    String wrapped =
        """
        import { memo } from 'react';
        import { useCount } from './useCount';
        import { framed } from './framed';
        export default framed(memo(() => {
          const [count, setCount] = useCount();
          return <button onClick={() => setCount(count + 1)}>%s {count}</button>;
        }));
        """;
    app.write(
        "src/framed.jsx",
        "export const framed = (Inner) => function Framed() { return <div><Inner /></div>; };");
    app.write("src/useCount.js", hook.formatted(""));
    open(wrapped.formatted("First"));
    click();
    part(wrapped.formatted("Second"));
    shows("Second 1");
    app.write(
        "src/useCount.js", hook.formatted("window.edited = true;").replace("window", "globalThis"));
    waitUntil("window.edited");
    shows("Second 1");
    app.write("src/useCount.js", hook.formatted("useState();"));
    shows("Second 0");
  }

  @Test
  void aModuleThatIsNoComponentUpdatesItsImporters() throws IOException {
    app.write("src/words.ts", "export let word: string = await Promise.resolve('one');");
    app.write("src/all.js", "export * from './words';");
    open(showing("import { word } from './all'", "word"));
    app.write("src/words.ts", "export const word = 'two';");
    shows("two");
  }

  @Test
  void lazyAndComputedImportsAreUpdatedToo() throws IOException {
    app.write("src/lazy/en.jsx", "export default function Text() { return 'one'; }");
    open(
        """
        import { lazy, Suspense, useEffect, useState } from 'react';
        const Text = lazy(() => import(`./lazy/${navigator.language.slice(0, 0) + 'en'}.jsx`));
        export default function Part() {
          const [shown, show] = useState(false);
          useEffect(() => show(true), []);
          return shown && <Suspense><Text /></Suspense>;
        }
        """);
    shows("one");
    app.write("src/lazy/en.jsx", "export default function Text() { return 'two'; }");
    shows("two");
  }

  @Test
  void whatCannotBeUpdatedReloadsAndSaysWhy() throws IOException {
    open(COUNTER.formatted(0, "First"));
    app.write("src/client.jsx", CLIENT + "window.again = true;");
    reloadsBecause("src/client.jsx has changed");

    browser.findElement(By.tagName("input")).sendKeys("typed");
    app.write("src/server.jsx", SERVER.formatted("second"));
    reloadsBecause("src/server.jsx has changed, which runs only on the server");

    browser.findElement(By.tagName("input")).sendKeys("typed");
    app.write("src/App.jsx", APP + "export const settings = {};");
    reloadsBecause("src/App.jsx has the new export settings");
    browser.get("about:blank");
    app.write("src/App.jsx", APP);
  }

  @Test
  void importMetaHotHasAcceptDisposeAndData() throws IOException {
    String store =
        """
        import { unit } from './unit.js';
        export const size = %d;
        if (import.meta.hot) {
          const log = (window.log ??= []);
          log.push(`run ${size} after ${import.meta.hot.data.last}`);
          import.meta.hot.dispose((data) => { data.last = size; });
          import.meta.hot.accept((next) => log.push(`accept ${next.size}`));
          import.meta.hot.accept('./unit.js', (next) => log.push(`${unit} to ${next.unit}`));
        }
        """;
    app.write("src/unit.js", "export const unit = 'cm';");
    app.write("src/store.js", store.formatted(1));
    open(showing("import { size } from './store'", "size"));
    app.write("src/store.js", store.formatted(2));
    waitUntil("log.length === 3");
    app.write("src/unit.js", "export const unit = 'mm';");
    waitUntil("log.length === 4");
    assertThat(browser.executeScript("return log"))
        .isEqualTo(List.of("run 1 after undefined", "run 2 after 1", "accept 2", "cm to mm"));
    shows("1");

    app.write(
        "src/store.js",
        "export const size = 3; import.meta.hot?.accept(); import.meta.hot?.invalidate();");
    shows("3");
  }

  @Test
  void cssModulesAndSassApplyWithNoReload() throws IOException {
    String imports =
        "import styles from './box.module.scss'; export default function Part() { return <p className={styles.b ?? styles.a} />; }";
    app.write("src/_size.scss", "$width: 101px;");
    app.write("src/box.module.scss", "@use 'size'; .a { width: size.$width }");
    open(imports);
    hasWidth(101);
    app.write("src/_size.scss", "$width: 102px;");
    hasWidth(102);
    app.write("src/box.module.scss", ".a { width: 102px } .b { width: 103px }");
    hasWidth(103);
    app.write("src/plain.css", "main p { min-width: 104px }");
    part("import './plain.css';" + imports);
    hasWidth(104);
    app.write("src/plain.css", "@import './gone.css';");
    overlayHas("gone.css");
    app.write("src/plain.css", "");
    hasWidth(103);
  }

  @Test
  void aNewTailwindClassApplies() throws IOException {
    String part =
        "import './tailwind.css'; export default function Part() { return <p className='%s' />; }";
    app.write("src/tailwind.css", "@import 'tailwindcss/utilities';");
    open(part.formatted("w-[105px]"));
    hasWidth(105);
    part(part.formatted("w-[106px]"));
    hasWidth(106);
  }

  @Test
  void anEditedImageHasItsNewSize() throws IOException {
    String svg = "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='9'/>";
    app.write("src/dot.svg", svg.formatted(21));
    open(
        "import dot from './dot.svg'; export default function Part() { return <img src={dot.src} width={dot.width} />; }");
    app.write("src/dot.svg", svg.formatted(42));
    waitUntil("document.images[0].naturalWidth === 42");
    hasWidth(42);
  }

  @Test
  void aBrokenEditShowsOverTheLivingPage() throws Exception {
    open(COUNTER.formatted(0, "First"));
    click();
    part(COUNTER.formatted(0, "<i>{broken"));
    overlayHas("src/Part.jsx:4:");
    overlayHas("> 4 |   return <button");
    assertThat(preview.get("/shop/").statusCode()).isEqualTo(500);
    part("import { nothing } from './App'; nothing();" + COUNTER.formatted(0, "First"));
    overlayHas("No matching export in \"src/App.jsx\" for import \"nothing\"");
    part(
        "if (!import.meta.env.SSR) throw new Error('at the top');" + COUNTER.formatted(0, "First"));
    overlayHas("at the top");
    part(COUNTER.formatted(0, "Mended"));
    shows("Mended 1");
  }

  @Test
  void aPageThatCouldNotBeBuiltOrHasCrashedComesBack() throws IOException {
    part("export default <");
    browser.get(preview.uri.resolve("/shop/").toString());
    assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo("The build failed");
    part(COUNTER.formatted(0, "First"));
    waitUntil("window.hydrated");
    part(showing("", "import.meta.env.SSR ? '' : null.crash"));
    overlayHas("crash");
    part(COUNTER.formatted(0, "Back"));
    waitUntil("window.hydrated && document.querySelector('main')?.innerText === 'Back 0'");
  }

  @Test
  void anEditThatBreaksOnlyTheServerIsReported() throws IOException {
    open(showing("", "'first'"));
    part(showing("", "document.nodeName"));
    overlayHas("document is not defined");
    overlayHas("> 2 | export default function Part()");
    part(showing("const name = document.nodeType", "name"));
    overlayHas("> 1 | const name = document.nodeType");
    part(showing("", "'mended'"));
    shows("mended");
  }

  @Test
  void addedRenamedAndDeletedFilesAreNoticed() throws IOException {
    app.write("src/notes/a.js", "export default 'a';");
    String all =
        "Object.values(import.meta.glob('./notes/*.js', { eager: true, import: 'default' })).join()";
    open(showing("", all));
    app.write("src/notes/b.js", "export default 'b';");
    shows("a,b");
    Files.move(app.path("src/notes/a.js"), app.path("src/notes/c.js"));
    shows("b,a");
    Files.delete(app.path("src/notes/b.js"));
    shows("a");

    part(showing("import note from './note'", "note"));
    overlayHas("Could not resolve \"./note\"");
    app.write("src/note.js", "export default 'js';");
    shows("js");
    app.write("src/note.ts", "export default 'ts';");
    shows("ts");
    Files.delete(app.path("src/note.ts"));
    shows("js");
    // As editors save: aside, and then over the file.
    Files.move(
        app.write("src/note.js~", "export default 'moved';"),
        app.path("src/note.js"),
        StandardCopyOption.ATOMIC_MOVE);
    shows("moved");
  }

  @Test
  void settingsAreNoticed() throws IOException {
    open(
        showing(
            "",
            "import.meta.env.VITE_WORD ?? 'none'} {typeof WHO === 'string' ? WHO : 'nobody'} {'Babel'"));
    try {
      app.write(".env", "VITE_WORD=hello");
      shows("hello nobody Babel");
      app.write("babel-bridge.json", SETTINGS.formatted("{\"WHO\": \"'Ada'\"}"));
      shows("hello Ada Babel");
      app.write(
          "babel.config.cjs",
          "module.exports = { plugins: [() => ({ visitor: { StringLiteral({ node }) {"
              + " if (node.value === 'Babel') node.value = 'config'; } } })] };");
      shows("hello Ada config");
      Files.delete(app.path("babel.config.cjs"));
      shows("hello Ada Babel");
    } finally {
      app.write("babel-bridge.json", SETTINGS.formatted("{}"));
      for (String name : List.of(".env", "babel.config.cjs")) {
        Files.deleteIfExists(app.path(name));
      }
    }
  }

  @Test
  void aNewPackageIsNoticed() throws IOException {
    open(showing("", "'first'"));
    part(showing("import { word } from 'late'", "word"));
    overlayHas("Could not resolve \"late\"");
    app.write("node_modules/late/package.json", "{}");
    app.write("node_modules/late/index.js", "exports.word = 'installed';");
    reloadsBecause("the packages have changed");
    assertThat(browser.findElement(By.tagName("main")).getText()).isEqualTo("installed");
  }

  @Test
  void thePageReconnectsAfterARestart() throws Exception {
    open(COUNTER.formatted(0, "First"));
    preview.close();
    preview = new RunningPreview(app, preview.uri.getPort(), "--dev");
    reloadsBecause("the server has restarted");
    browser.findElement(By.tagName("input")).sendKeys("typed");
    part(COUNTER.formatted(0, "Second"));
    shows("Second 0");
  }

  @Test
  void aPlaceInTheBrowsersCodeMapsToItsSource() throws Exception {
    String part =
        showing("const here: Error = new Error();\nglobalThis.stack = here.stack", "'mapped'");
    app.write("src/Typed.tsx", "\n\n" + part);
    open("export { default } from './Typed';");
    Matcher place =
        Pattern.compile("client\\.js:(\\d+):(\\d+)")
            .matcher(String.valueOf(browser.executeScript("return stack")));
    assertThat(place.find()).isTrue();
    String map = preview.get("/shop/_babel-bridge/client.js.map").body();
    assertThat(preview.get("/shop/_babel-bridge/client.js").body())
        .endsWith("sourceMappingURL=client.js.map\n");
    assertThat(map).contains("const here: Error");
    assertThat(
            dev.babelbridge.ssr.internal.format.SourceMap.parse(map)
                .position(Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2))))
        .hasValueSatisfying(source -> assertThat(source).hasToString("src/Typed.tsx:3:21"));
  }

  @Test
  void onlyThePagesOwnOriginGetsOnlyTheClientsModules() throws Exception {
    app.write(".env.test", "SECRET=hidden");
    app.write("public/.env", "SECRET=hidden");
    Files.createSymbolicLink(
        app.path("public/outside.txt"), Files.writeString(temp.resolve("outside.txt"), "hidden"));
    open(COUNTER.formatted(0, "First"));
    String client = "/shop/_babel-bridge/client.js";
    assertThat(preview.get(client).body())
        .contains("src/Part.jsx")
        .doesNotContain("src/server.jsx");
    for (String path :
        List.of(
            "_babel-bridge/.env.test",
            "_babel-bridge/source/src/server.jsx",
            "_babel-bridge/../.env.test",
            ".env.test",
            ".env",
            "outside.txt",
            "src/server.jsx")) {
      assertThat(preview.raw("/shop/" + path, "localhost"))
          .doesNotContain("hidden", "renderToString");
    }
    for (String path : List.of(client, client + ".map", "/shop/_babel-bridge/events")) {
      assertThat(
              preview
                  .send(preview.request(path).header("Origin", "http://other.test"))
                  .statusCode())
          .isEqualTo(403);
      assertThat(
              preview
                  .send(preview.request(path).header("Sec-Fetch-Site", "cross-site"))
                  .statusCode())
          .isEqualTo(403);
      assertThat(preview.raw(path, "other.test")).matches("(?s)HTTP/1.1 4.*");
    }
  }

  @Test
  void manySavesEndInTheRightStateWithALevelHeap() throws Exception {
    open(COUNTER.formatted(0, "First"));
    click();
    // Each version of the module is large enough to show if it were kept.
    String ballast = "export const text = '" + "x".repeat(200_000) + "';";
    save(50, ballast);
    long before = liveHeap();
    save(500, ballast);
    assertThat(liveHeap() - before).isLessThan(20 << 20);
  }

  private static void save(int times, String ballast) throws Exception {
    for (int save = 1; save <= times; save++) {
      part(COUNTER.formatted(0, "Save " + save + " of " + times) + ballast);
      Thread.sleep(save % 20);
    }
    shows("Save " + times + " of " + times + " 1");
    assertThat(preview.get("/shop/").body()).contains("Save " + times + " of " + times);
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
