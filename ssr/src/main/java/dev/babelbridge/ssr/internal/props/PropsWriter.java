package dev.babelbridge.ssr.internal.props;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes records, beans, maps, lists, optionals and {@code java.time} values as JSON. */
public final class PropsWriter {
  /** In characters. The text is copied several times, and its objects take more still. */
  static final long MAX_LENGTH = Math.min(Runtime.getRuntime().maxMemory() / 16, 1 << 29);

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
   * @throws TooLarge if the heap is too small for them
   */
  public static String write(Object props) {
    try {
      LimitedText text = new LimitedText();
      MAPPER.writeValue(text, props);
      return text.toString();
    } catch (IOException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof TooLarge tooLarge) {
          throw tooLarge;
        }
      }
      List<JsonMappingException.Reference> path =
          e instanceof JsonMappingException located ? located.getPath() : List.of();
      String reason =
          String.valueOf(e instanceof JsonProcessingException json ? json.getOriginalMessage() : e);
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

  /** Props that would fill the heap on their way into JavaScript. */
  public static final class TooLarge extends RuntimeException {
    public TooLarge() {
      super(
          "The props are too large: their JSON is over "
              + MAX_LENGTH
              + " characters, a sixteenth of the heap. Pass less, or give the JVM a larger heap"
              + " (-Xmx).");
    }
  }

  /** Stops at the limit, and so before the heap is full. */
  private static final class LimitedText extends Writer {
    private final StringBuilder text = new StringBuilder(0);

    @Override
    public void write(char[] chars, int offset, int length) {
      if (length > MAX_LENGTH - text.length()) {
        throw new TooLarge();
      }
      text.append(new String(chars, offset, length));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    @Override
    public String toString() {
      return text.toString();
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
