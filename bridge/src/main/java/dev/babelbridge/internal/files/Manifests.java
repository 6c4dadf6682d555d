package dev.babelbridge.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Set;

/** Cuts a package.json down to the fields that finding modules and configs looks at. */
public final class Manifests {
  private static final JsonFactory JSON = new JsonFactory();

  /** Browserslist reads its misspelt name too, to warn of it. */
  private static final Set<String> FIELDS =
      Set.of(
          ("name type main module browser exports imports tsconfig style sass"
                  + " babel browserslist browserlist postcss")
              .split(" ", -1));

  private Manifests() {}

  /** JSON with those fields only. A text that is no JSON object is left whole, for its error. */
  public static String essentials(String text) {
    StringWriter kept = new StringWriter();
    try (JsonParser in = JSON.createParser(text);
        JsonGenerator out = JSON.createGenerator(kept)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        return text;
      }
      out.writeStartObject();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        if (FIELDS.contains(in.currentName())) {
          out.copyCurrentStructure(in);
        } else {
          in.nextToken();
          in.skipChildren();
        }
      }
      out.writeEndObject();
      if (in.nextToken() != null) {
        return text;
      }
    } catch (IOException malformed) {
      return text;
    }
    return kept.toString();
  }
}
