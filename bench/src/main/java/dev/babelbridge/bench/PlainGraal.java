package dev.babelbridge.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/**
 * What a JVM team gets without this project: the published bundle in one context with default
 * settings. Arguments: the bundle, the source folder, the output folder.
 */
public final class PlainGraal {
  private static final String TRANSFORM =
      """
      (code, filename) => Babel.transform(code, {
        filename,
        presets: [['env', {targets: {chrome: '90'}}], 'react', 'typescript'],
      }).code
      """;

  private PlainGraal() {}

  public static void main(String[] args) throws IOException {
    Path out = Files.createDirectories(Path.of(args[2]));
    try (Context context =
        Context.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build()) {
      context.eval(Source.newBuilder("js", Path.of(args[0]).toFile()).build());
      Value transform = context.eval("js", TRANSFORM);
      for (Path file : Rounds.files(args[1])) {
        String code = transform.execute(Files.readString(file), file.toString()).asString();
        Files.writeString(out.resolve(file.getFileName() + ".js"), code);
      }
    }
  }
}
