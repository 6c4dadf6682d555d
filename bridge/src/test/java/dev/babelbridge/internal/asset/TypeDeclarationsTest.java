package dev.babelbridge.internal.asset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds code to the declarations with the real TypeScript. */
class TypeDeclarationsTest {
  private static final Path TSC =
      Path.of(System.getProperty("checkout"), "node_modules/typescript/bin/tsc");

  @TempDir Path project;

  private void check(String options, String code) throws IOException, InterruptedException {
    Fields given = Fields.parse(options.replace('\'', '"'));
    Files.writeString(project.resolve("media.d.ts"), TypeDeclarations.of(given, project));
    Files.writeString(project.resolve("app.ts"), code);
    Process tsc =
        new ProcessBuilder(
                "node",
                TSC.toString(),
                "--strict",
                "--noEmit",
                "--lib",
                "es5",
                "media.d.ts",
                "app.ts")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(tsc.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(tsc.waitFor()).isZero();
  }

  @Test
  void declaresQueriesAndAUrlAsStrings() throws Exception {
    check(
        "{'defaultExport': 'url'}",
        """
        import a, {width} from './a.png';
        import url from './a.PNG?url';
        import raw from './a.svg?raw';
        import inline from './a.mp4?inline';
        export const texts: string[] = [a, url, raw, inline];
        export const number: number = width;
        // @ts-expect-error
        a.width;
        // @ts-expect-error
        url.src;
        // @ts-expect-error
        import {height} from './a.png?url';
        // @ts-expect-error
        import {srcSet} from './a.png';
        """);
  }

  @Test
  void declaresAnObjectThatPassesForAStringAndHasCopies() throws Exception {
    check(
        "{'defaultExport': 'both', 'widths': [320], 'formats': ['webp'], 'placeholder': true}",
        """
        import a, {srcSet, sources, blurDataURL} from './a.jpg';
        export const src: string = a;
        export const width: number = a.width;
        export const texts: (string | undefined)[] =
          [srcSet, blurDataURL, a.srcSet, a.blurDataURL, sources?.[0].type, a.sources?.[0].srcSet];
        // @ts-expect-error
        export const always: string = a.srcSet;
        """);
  }
}
