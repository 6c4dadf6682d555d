package dev.babelbridge.cli.daemon;

import dev.babelbridge.Babel;
import dev.babelbridge.Options;
import java.util.Map;

/**
 * Starts the engine and keeps it running, so that the first edit is quick also after runs that came
 * from the cache. It reads no project's config: a user's code runs only while the user waits for
 * it.
 */
final class EngineWarmer implements Runnable {
  private static final Options PRESETS =
      Options.builder()
          .filename("warm-up.tsx")
          .noConfigFile()
          .babelrc(false)
          .set("browserslistConfigFile", false)
          .preset("@babel/preset-env", Map.of("targets", "chrome 90"))
          .preset("@babel/preset-react")
          .preset("@babel/preset-typescript")
          .build();

  private static final String SOURCE =
      """
      import * as React from 'react';
      export const List = ({items}: {items: string[]}) => <ul>{items.map((i) => <li>{i}</li>)}</ul>;
      """;

  @Override
  public void run() {
    // Never closed, since the engine ends with the last Babel that has used it.
    Babel keeper = Babel.builder().environment(Map.of()).noCache().threads(1).build();
    keeper.transform(SOURCE, PRESETS);
  }
}
