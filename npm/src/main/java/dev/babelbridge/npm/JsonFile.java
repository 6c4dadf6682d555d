package dev.babelbridge.npm;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Reads package.json and lock files, so that each error names its file. */
final class JsonFile {
  private JsonFile() {}

  static <T> T read(Path file, Function<Fields, T> reader) {
    String text = "";
    try {
      text = SourceFiles.read(file);
      return reader.apply(Fields.parse(text));
    } catch (IOException e) {
      throw new InstallException("Cannot read " + file + ": " + SourceFiles.reason(e), e);
    } catch (IllegalArgumentException e) {
      String cause = text.contains("\n<<<<<<< ") ? "It has a merge conflict" : e.getMessage();
      throw new InstallException(file + ": " + cause, e);
    }
  }

  /**
   * The texts in a field that is an object. Old packages have other values there, as npm allows.
   */
  static Map<String, String> texts(Fields fields, String name) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (fields.map().get(name) instanceof Map<?, ?> map) {
      map.forEach(
          (key, value) -> {
            if (value instanceof String text) {
              texts.put(key.toString(), text);
            }
          });
    }
    return texts;
  }
}
