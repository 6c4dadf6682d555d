package dev.babelbridge.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StylesheetsTest {
  private StyledProject app;

  @BeforeEach
  void create(@TempDir Path folder) throws Exception {
    app = new StyledProject(folder, "app");
  }

  @AfterEach
  void close() {
    app.close();
  }

  @Test
  void modulesShareAndExportValues() throws Exception {
    app.write("src/colours.module.css", "@value brand: rgb(0, 128, 0);\n@value top: 1px;")
        .write(
            "src/card.module.css",
            """
            @value gap: 12px;
            @value wide: (min-width: 600px);
            @value brand, top as lift from './colours.module.css';
            @value twice: calc(gap * 2);
            .card { padding: gap; gap: twice; color: brand; top: lift; content: 'gap' }
            @media wide { .card { row-gap: gap } }
            :export { edge: gap solid; }
            """)
        .write(
            "src/server.jsx",
            """
            import names, { brand } from './card.module.css';
            export const render = () => [brand, names.lift, names.edge, names.card].join('|');
            """);

    assertThat(app.bundle().warnings()).isEmpty();
    assertThat(app.linkedCss())
        .contains("{padding:12px;gap:24px;color:green;top:1px;content:\"gap\"}")
        .containsPattern("@media ?\\(min-width:600px\\)\\{.card_\\w+\\{row-gap:12px}}");
    assertThat(app.files.page()).matches("rgb\\(0, 128, 0\\)\\|1px\\|12px solid\\|card_\\w+_card");

    app.write("src/colours.module.css", "@value brand: tan;\n@value top: 2px;");
    assertThat(app.css()).contains("color:tan;top:2px");
    assertThat(app.files.page()).startsWith("tan|2px");
  }

  @Test
  void aValueThatIsNotThereIsAnError() throws Exception {
    app.write("src/a.module.css", "\n@value x from './b.module.css';").importing("a.module.css");
    assertThat(app.failure()).contains("src/a.module.css:2:0: cannot find './b.module.css'");
    app.write("src/b.module.css", "@value y: 1;");
    assertThat(app.failure()).contains("src/a.module.css:2:0", "has no @value x");
    app.write("src/b.module.css", "@value x from './a.module.css';");
    assertThat(app.failure()).contains("its @value rules lead back to it");
  }

  @Test
  void theStringsOfAnImageSetAreFiles() throws Exception {
    app.files.media("dawn.jpg", "src/small.jpg").media("dawn.jpg", "src/large.jpg");
    app.write(
            "src/app.css",
            """
            a { background: image-set("./small.jpg" 1x type("image/jpeg"), url(large.jpg) 2x) }
            b { background: -webkit-image-set('large.jpg' 2x, 'https://a.test/b.png' 3x) }
            i { content: 'image-set("gone.png" 1x)' }
            """)
        .importing("app.css");

    assertThat(app.css())
        .containsPattern(
            "\\(url\\(small-\\w+.jpg\\) 1x type\\(\"image/jpeg\"\\),url\\(large-\\w+.jpg")
        .containsPattern("-image-set\\(url\\(large-\\w+.jpg\\) 2x,url\\(https://a.test/b.png\\)")
        .contains("gone.png");
  }

  @Test
  void aPathFromTheRootNamesAPublicFileOrOneOfTheProjects() throws Exception {
    app.files.media("dawn.jpg", "public/my logo.jpg").media("dawn.jpg", "src/dawn.jpg");
    app.write("babel-bridge.json", "{\"baseUrl\": \"/shop/\"}")
        .write("src/part.css", "b { top: 1px }")
        .write(
            "src/app.css",
            """
            @import '/src/part.css';
            a { background: url(/my%20logo.jpg#a), url(/src/dawn.jpg), url(/api/me.png) }
            """)
        .importing("app.css");

    assertThat(app.css())
        .contains("b{top:1px}", "url(/shop/my%20logo.jpg#a)", "url(/api/me.png)")
        .containsPattern("url\\(dawn-\\w+.jpg\\)");
  }

  @Test
  void lessIsRefusedAtItsImport() throws Exception {
    app.write("src/a.less", "").write("src/app.css", "\n@import './a.less';").importing("app.css");

    assertThat(app.failure()).contains("src/app.css:2:", "Less and Stylus are not compiled");
  }
}
