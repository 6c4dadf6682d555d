package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.validation.Errors;

/**
 * Turns a model into props. They are written by the converter that writes a {@code @ResponseBody},
 * so the application's JSON library, settings and annotations all apply.
 */
final class ModelJson {
  private static final MediaType JSON = new MediaType(MediaType.APPLICATION_JSON, UTF_8);

  private final Supplier<List<HttpMessageConverter<?>>> converters;

  ModelJson(Supplier<List<HttpMessageConverter<?>>> converters) {
    this.converters = converters;
  }

  /** The model without what Spring itself put there. */
  static Map<String, Object> props(@Nullable Map<String, ?> model) {
    Map<String, Object> props = new LinkedHashMap<>();
    if (model != null) {
      model.forEach(
          (name, value) -> {
            if (!name.startsWith("org.springframework.")
                && !name.equals(PageModel.CACHE_KEY)
                && !(value instanceof Errors)) {
              props.put(name, value);
            }
          });
    }
    return props;
  }

  String write(Object props) {
    Buffer buffer = new Buffer();
    try {
      converter().write(props, JSON, buffer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return buffer.bytes.toString(UTF_8);
  }

  @SuppressWarnings("unchecked")
  private HttpMessageConverter<Object> converter() {
    for (HttpMessageConverter<?> converter : converters.get()) {
      if (converter.canWrite(LinkedHashMap.class, JSON)) {
        return (HttpMessageConverter<Object>) converter;
      }
    }
    throw new IllegalStateException(
        "The props cannot be written, since Spring MVC has no message converter for JSON.");
  }

  private static final class Buffer implements HttpOutputMessage {
    private final HttpHeaders headers = new HttpHeaders();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public HttpHeaders getHeaders() {
      return headers;
    }

    @Override
    public OutputStream getBody() {
      return bytes;
    }
  }
}
