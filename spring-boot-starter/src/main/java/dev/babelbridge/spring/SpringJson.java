package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.inertia.PropsJson;
import dev.babelbridge.inertia.Scroll;
import jakarta.servlet.http.Part;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.data.domain.Slice;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Sets up the writer of props. It takes the JSON library of the converter that writes a {@code
 * ResponseBody}, so the application's settings and annotations all apply.
 */
final class SpringJson {
  private static final MediaType JSON = new MediaType(MediaType.APPLICATION_JSON, UTF_8);

  private SpringJson() {}

  static PropsJson.Builder builder(ApplicationContext context) {
    PropsJson.Builder json =
        PropsJson.builder()
            .convert(
                MultipartFile.class, file -> upload(file.getOriginalFilename(), file.getSize()))
            .convert(Part.class, part -> upload(part.getSubmittedFileName(), part.getSize()))
            .refuse(DeferredResult.class)
            .refuse(Resource.class);
    useLibrary(json, converter(context));
    ClassLoader loader = SpringJson.class.getClassLoader();
    if (ClassUtils.isPresent("org.reactivestreams.Publisher", loader)) {
      json.refuse(ClassUtils.resolveClassName("org.reactivestreams.Publisher", loader));
    }
    if (ClassUtils.isPresent("org.springframework.security.core.Authentication", loader)) {
      Security.addTo(json);
    }
    if (ClassUtils.isPresent("org.springframework.data.domain.Slice", loader)) {
      Data.addTo(json, context.getEnvironment());
    }
    return json;
  }

  private static Map<String, Object> upload(@Nullable String name, long size) {
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("name", Objects.toString(name, ""));
    file.put("size", size);
    return file;
  }

  @SuppressWarnings("unchecked")
  private static HttpMessageConverter<Object> converter(ApplicationContext context) {
    List<HttpMessageConverter<?>> converters =
        context
            .getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class)
            .getMessageConverters();
    return (HttpMessageConverter<Object>)
        converters.stream()
            .filter(converter -> converter.canWrite(LinkedHashMap.class, JSON))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "The props cannot be written, since Spring MVC has no converter for JSON."));
  }

  /** The converters of Jackson 2 and 3 have no type in common, and Spring 6 has only the first. */
  private static void useLibrary(PropsJson.Builder json, HttpMessageConverter<Object> converter) {
    Method getter =
        Stream.of("getObjectMapper", "getMapper")
            .map(name -> ReflectionUtils.findMethod(converter.getClass(), name))
            .filter(Objects::nonNull)
            .filter(method -> method.getReturnType().getName().contains(".jackson."))
            .findFirst()
            .orElse(null);
    Object mapper = getter == null ? null : ReflectionUtils.invokeMethod(getter, converter);
    if (mapper != null) {
      json.jackson(mapper);
    } else {
      json.library(value -> write(value, converter));
    }
  }

  private static String write(Object value, HttpMessageConverter<Object> converter) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    HttpHeaders headers = new HttpHeaders();
    try {
      converter.write(
          value,
          JSON,
          new HttpOutputMessage() {
            @Override
            public HttpHeaders getHeaders() {
              return headers;
            }

            @Override
            public OutputStream getBody() {
              return bytes;
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(UTF_8);
  }

  /** Loaded only if the application has Spring Security. */
  private static final class Security {
    static void addTo(PropsJson.Builder json) {
      json.secret(UserDetails.class, "password", UserDetails::getPassword)
          .secret(Authentication.class, "credentials", Authentication::getCredentials);
    }
  }

  /** Loaded only if the application has Spring Data. */
  private static final class Data {
    static void addTo(PropsJson.Builder json, Environment environment) {
      Binder settings = Binder.get(environment);
      String prefix = "spring.data.web.pageable.";
      String parameter =
          settings.bind(prefix + "prefix", String.class).orElse("")
              + settings.bind(prefix + "page-parameter", String.class).orElse("page");
      int first =
          settings.bind(prefix + "one-indexed-parameters", Boolean.class).orElse(false) ? 1 : 0;
      json.scroll(Slice.class, slice -> batch((Slice<?>) slice, parameter, first));
    }

    private static Scroll<?> batch(Slice<?> slice, String parameter, int first) {
      int number = first + slice.getNumber();
      return new Scroll<>(
          slice.getContent(),
          parameter,
          slice.hasPrevious() ? number - 1 : null,
          number,
          slice.hasNext() ? number + 1 : null);
    }
  }
}
