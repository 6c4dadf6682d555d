package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Apps with a Babel config, and packages with more than one build. */
class BundlerConfigTest {
  @TempDir Path temp;

  @Test
  void theProjectsConfigAppliesThroughALinkedFolder() throws Exception {
    SourceProject app =
        new SourceProject(temp.resolve("real"))
            .install("preact", "preact-render-to-string")
            .write("tsconfig.json", "{\"compilerOptions\": {\"jsxImportSource\": \"preact\"}}")
            .write(
                ".babelrc",
                """
                {"env": {"production": {"plugins": [["transform-media-imports",
                  {"baseDir": "src", "pathnamePrefix": "/shop"}]]}}}
                """)
            .media("dawn.jpg", "src/art/dawn.jpg")
            .write("src/page.tsx", "export const page = (src: string) => <img src={src} />")
            .write("src/print.css", "a { background: url(art/dawn.jpg) }")
            .write(
                "src/server.jsx",
                """
                import toText from 'preact-render-to-string';
                import dawn from './art/dawn.jpg';
                import css from './print.css?inline';
                import url from './print.css?url';
                import { page } from './page';
                export const render = () => [toText(page(dawn.src)), css.trim(), url].join(' ');
                """);
    Path link = Files.createSymbolicLink(temp.resolve("link"), app.folder);
    SourceProject.bundle(app.bundler().project(link).baseUrl("/shop"));

    assertThat(app.page())
        .matches(
            "<img src=\"/shop/art/dawn.jpg\"/> a\\{background:url\\(/shop/assets/dawn-\\w+.jpg\\)}"
                + " /shop/assets/print-\\w+.css");
    try (Renderer renderer = Renderer.builder().bundle(app.folder.resolve("dist")).build()) {
      assertThat(renderer.baseUrl()).isEqualTo("/shop/");
      assertThat(renderer.publicFile("/art/dawn.jpg").orElseThrow().cacheControl())
          .isEqualTo("no-cache");
    }
  }

  @Test
  void theServerGetsABrowserBuildOnlyWhereTheDefaultNeedsNode() throws Exception {
    SourceProject app =
        new SourceProject(temp)
            .write("node_modules/dom/package.json", "{\"browser\": \"dom.js\"}")
            .write("node_modules/dom/dom.js", "export default document.title")
            .write(
                "node_modules/dom/index.js",
                "export default 'no DOM'; export const pipe = () => require('stream')")
            .write(
                "node_modules/@a/net/package.json",
                "{\"exports\": {\"browser\": \"./web.js\", \"default\": \"./node.js\"}}")
            .write("node_modules/@a/net/node.js", "export { get as default } from 'node:http'")
            .write("node_modules/@a/net/web.js", "export default 'web'")
            .write(
                "node_modules/show/package.json",
                "{\"browser\": {\"./inspect.js\": false, \"os\": false}}")
            .write("node_modules/show/inspect.js", "module.exports = require('util')")
            .write(
                "node_modules/show/index.js",
                """
                try { require('not-there') } catch {}
                module.exports = JSON.stringify([require('./inspect'), require('os')]);
                """)
            .write("node_modules/events/package.json", "{}")
            .write("node_modules/events/index.js", "module.exports = 'installed'")
            .write(
                "src/server.jsx",
                """
                import dom from 'dom'; import net from '@a/net'; import show from 'show';
                import events from 'events';
                export const render = () => [dom, net, show, events].join(' ');
                """);
    app.bundle();
    assertThat(app.page()).isEqualTo("no DOM web [{},{}] installed");
  }
}
