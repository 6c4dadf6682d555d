package dev.babelbridge.inertia.internal.types;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What {@code spring.jackson.*} and Spring Data's settings say of the JSON's shape. */
public final class JsonSettings {
  private static final String STRATEGIES = PropertyNamingStrategies.class.getName();

  /** By key, in lower case and without dashes, since Spring takes several spellings. */
  private final Map<String, String> values = new HashMap<>();

  /** Boot 4 writes with Jackson 3, where an enum is its {@code toString()}. */
  final boolean jackson3;

  private JsonSettings(boolean jackson3) {
    this.jackson3 = jackson3;
  }

  /** From the application's main configuration files. Profiles do not apply. */
  public static JsonSettings read(ClassLoader loader) throws IOException {
    JsonSettings settings =
        new JsonSettings(
            loader.getResource(
                    "org/springframework/boot/jackson/autoconfigure/JacksonProperties.class")
                != null);
    for (String folder : List.of("", "config/")) {
      for (String extension : List.of("yaml", "yml", "properties")) {
        try (InputStream in = loader.getResourceAsStream(folder + "application." + extension)) {
          if (in != null) {
            settings.add("", extension.equals("properties") ? properties(in) : yaml(in, loader));
          }
        }
      }
    }
    return settings;
  }

  private static Properties properties(InputStream in) throws IOException {
    Properties properties = new Properties();
    properties.load(in);
    return properties;
  }

  /** The first document, read by the parser that every Boot application has. */
  private static @Nullable Object yaml(InputStream in, ClassLoader loader) {
    try {
      Class<?> parser = Class.forName("org.yaml.snakeyaml.Yaml", true, loader);
      Object documents =
          parser
              .getMethod("loadAll", InputStream.class)
              .invoke(parser.getConstructor().newInstance(), in);
      for (Object first : (Iterable<?>) documents) {
        return first;
      }
      return null;
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw new IllegalArgumentException("Cannot read application.yml: " + e, e);
    }
  }

  private void add(String key, @Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      members.forEach((name, member) -> add(key + (key.isEmpty() ? "" : ".") + name, member));
    } else if (value != null) {
      values.put(plain(key), value.toString().strip());
    }
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
  }

  private Optional<String> get(String key) {
    return Optional.ofNullable(values.get(plain(key)));
  }

  /** Jackson 3 has moved several features out of {@code serialization}. */
  boolean feature(String name, boolean otherwise) {
    return get("spring.jackson.serialization." + name)
        .or(() -> get("spring.jackson.datatype.datetime." + name))
        .or(() -> get("spring.jackson.datatype.enum." + name))
        .map(Boolean::parseBoolean)
        .orElse(otherwise);
  }

  /** Whether Spring Data writes a {@code Page} as a {@code PagedModel}. */
  boolean pagesAsModels() {
    return get("spring.data.web.pageable.serialization-mode")
        .filter(mode -> plain(mode).equals("viadto"))
        .isPresent();
  }

  JsonInclude.Include inclusion() {
    String wanted = plain(get("spring.jackson.default-property-inclusion").orElse("always"));
    for (JsonInclude.Include include : JsonInclude.Include.values()) {
      if (plain(include.name()).equals(wanted)) {
        return include;
      }
    }
    return JsonInclude.Include.ALWAYS;
  }

  /** A mapper that finds and names properties as the application's does. */
  ObjectMapper mapper() {
    JsonMapper.Builder mapper = JsonMapper.builder().annotationIntrospector(new BothJacksons());
    get("spring.jackson.property-naming-strategy")
        .map(JsonSettings::strategy)
        .ifPresent(mapper::propertyNamingStrategy);
    return mapper.build();
  }

  /** A property's name in the JSON. */
  String rename(String property) {
    return get("spring.jackson.property-naming-strategy")
        .map(name -> strategy(name).nameForGetterMethod(null, null, property))
        .orElse(property);
  }

  /** By a constant's or a class's name. Jackson 3's strategies have twins in Jackson 2. */
  private static PropertyNamingStrategy strategy(String name) {
    try {
      if (!name.contains(".")) {
        return (PropertyNamingStrategy) PropertyNamingStrategies.class.getField(name).get(null);
      }
      String twin = name.replaceFirst("^tools\\.jackson\\.databind\\.\\w+[.$]", STRATEGIES + "\\$");
      return Class.forName(twin)
          .asSubclass(PropertyNamingStrategy.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new IllegalArgumentException(
          "The pages' types cannot follow the naming strategy " + name + ".", e);
    }
  }

  /** A class that an annotation of either Jackson names, such as a serializer. */
  static Optional<Class<?>> classIn(AnnotatedElement place, String annotation, String member) {
    for (Annotation found : place.getAnnotations()) {
      if (found.annotationType().getName().endsWith(".databind.annotation." + annotation)) {
        try {
          Class<?> type = (Class<?>) found.annotationType().getMethod(member).invoke(found);
          return type.getSimpleName().equals("None") ? Optional.empty() : Optional.of(type);
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException(e);
        }
      }
    }
    return Optional.empty();
  }

  private static final class BothJacksons extends JacksonAnnotationIntrospector {
    @Override
    public @Nullable Object findNamingStrategy(AnnotatedClass type) {
      Object own = super.findNamingStrategy(type);
      return own != null
          ? own
          : classIn(type.getAnnotated(), "JsonNaming", "value")
              .map(strategy -> strategy(strategy.getName()))
              .orElse(null);
    }
  }
}
