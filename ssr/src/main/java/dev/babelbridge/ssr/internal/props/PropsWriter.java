package dev.babelbridge.ssr.internal.props;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.util.List;

/** Writes records, beans, maps, lists, optionals and {@code java.time} values as JSON. */
public final class PropsWriter {
  private static final int STEPS_SHOWN = 8;

  /** A path that is longer than any real nesting of props. */
  private static final int STEPS_OF_A_CYCLE = 200;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModules(new JavaTimeModule(), new Jdk8Module())
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
          .build();

  private PropsWriter() {}

  /**
   * The props as JSON.
   *
   * @throws IllegalArgumentException with the path of the value that has no JSON form
   */
  public static String write(Object props) {
    try {
      return MAPPER.writeValueAsString(props);
    } catch (JsonProcessingException e) {
      List<JsonMappingException.Reference> path =
          e instanceof JsonMappingException located ? located.getPath() : List.of();
      String reason = String.valueOf(e.getOriginalMessage());
      if (path.size() >= STEPS_OF_A_CYCLE || reason.matches("(?s).*(cycle|nesting depth).*")) {
        throw new IllegalArgumentException(
            describe(path)
                + " leads into a cycle, which JSON cannot hold. Pass a record without the reference"
                + " back, or mark that with @JsonIgnore.");
      }
      throw new IllegalArgumentException(
          describe(path) + " cannot be written as JSON: " + reason, e);
    }
  }

  private static String describe(List<JsonMappingException.Reference> path) {
    StringBuilder text = new StringBuilder("props");
    for (JsonMappingException.Reference step :
        path.subList(0, Math.min(path.size(), STEPS_SHOWN))) {
      text.append(
          step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName());
    }
    return text.toString();
  }
}
