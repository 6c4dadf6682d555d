package dev.babelbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.Chromium;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

class PreviewEditsTest {
  private static final String APP =
      """
      import { useEffect, useState } from 'react';
      import styles from './app.module.css';
      export function App({ sheets }) {
        const [clicks, setClicks] = useState(0);
        useEffect(() => { window.hydrated = true; }, []);
        return (
          <html>
            <head><link rel="icon" href="data:," /><link rel="stylesheet" href={sheets[0]} /></head>
            <body>
              <button className={styles.b} onClick={() => setClicks(clicks + 1)}>%s {clicks}</button>
            </body>
          </html>
        );
      }
      """;

  @TempDir Path temp;

  @Test
  void editsShowByThemselvesInAnOpenPage() throws Exception {
    ChromeDriver browser = Chromium.start(Files.createDirectory(temp.resolve("profile")));
    Project app = RunningPreview.withPackages(temp.resolve("app"));
    app.write("src/app.jsx", APP.formatted("First"));
    app.write("src/app.module.css", ".b { width: 111px }");
    app.write(
        "src/server.jsx",
        """
        import { renderToReadableStream } from 'react-dom/server';
        import { App } from './app';
        export const render = ({ assets }) =>
          renderToReadableStream(<App sheets={assets.styles} />, { bootstrapModules: assets.scripts });
        """);
    app.write(
        "src/client.jsx",
        """
        import { hydrateRoot } from 'react-dom/client';
        import { App } from './app';
        hydrateRoot(document, <App sheets={[document.styleSheets[0].ownerNode.getAttribute('href')]} />);
        """);
    try (RunningPreview preview =
        new RunningPreview(app, "--server src/server.jsx --client src/client.jsx")) {
      browser.get(preview.uri.toString());
      Chromium.waitUntil(browser, "window.hydrated");
      browser.findElement(By.tagName("button")).click();
      waitForText(browser, "First 1");
      assertThat(Chromium.consoleProblems(browser)).isEmpty();

      app.write("src/app.jsx", APP.formatted("Second"));
      waitForText(browser, "Second 0");

      app.write("src/app.jsx", APP.formatted("<i>{broken"));
      waitForText(browser, "src/app.jsx:10:");
      assertThat(browser.findElement(By.tagName("pre")).getText()).contains("> 10 |", "<i>{broken");

      app.write("src/app.module.css", ".b { width: 222px }");
      app.write("src/app.jsx", APP.formatted("Mended"));
      Chromium.waitUntil(browser, "document.querySelector('button')?.offsetWidth === 222");
      waitForText(browser, "Mended 0");
    } finally {
      browser.quit();
      Files.delete(app.path("node_modules"));
    }
  }

  private static void waitForText(ChromeDriver browser, String text) {
    Chromium.waitUntil(browser, "document.body?.innerText.includes('" + text + "')");
  }
}
