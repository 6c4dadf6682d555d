package dev.babelbridge.ssr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeclarationsTest {
  private static final String APP =
      """
      import type { RenderInput } from 'babel-bridge';
      import './a.scss';
      import classes from './a.module.css';
      import css from './a.css?inline';
      import photo from './a.jpg';
      import logo, { ReactComponent } from './a.svg';
      import Icon from './a.svg?react';
      import font from './a.woff2';
      import Job from './job?worker';

      const lazy = import.meta.glob<{ title: string }>('./*.ts');
      const eager = import.meta.glob<string>(['./*.md'], { eager: true, query: '?raw', import: 'default' });
      export const texts: string[] = [classes.card, css, photo, logo.content, font, eager.a, import.meta.env.MODE];
      export const numbers: number[] = [photo.width, Icon({ width: 1 }), ReactComponent({ title: 'a' })];
      export const title: Promise<string> = lazy.a().then((module) => module.title);
      export const render = ({ assets, props }: RenderInput<{ id: string }>) => assets.for(props.id).preloads;
      new Job().postMessage(1);
      import.meta.hot?.dispose((data) => (data.count = 1));
      // @ts-expect-error
      lazy.a.title;
      // @ts-expect-error
      Icon({ width: true });
      // @ts-expect-error
      classes.card = '';
      """;

  @Test
  void typeScriptUnderstandsEveryKindOfImport(@TempDir Path folder) throws Exception {
    SourceProject app = new SourceProject(folder).write("src/app.ts", APP);
    app.write(
        "node_modules/react/index.d.ts",
        "export type SVGProps<T> = { width?: number }; export type FunctionComponent<P> = (props: P) => number;");
    try (Bundler bundler = app.unnamed().build()) {
      app.write("src/imports.d.ts", bundler.declarations(Path.of("src/app.ts")));
    }
    List<String> command =
        new ArrayList<>(
            List.of("node", SourceProject.CHECKOUT + "/node_modules/typescript/bin/tsc"));
    String flags =
        "--strict --noEmit --target es2022 --module preserve --noUncheckedSideEffectImports";
    command.addAll(List.of((flags + " src/imports.d.ts src/app.ts").split(" ")));
    Process tsc =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    assertThat(new String(tsc.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(tsc.waitFor()).isZero();
  }
}
