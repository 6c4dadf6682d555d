package dev.babelbridge.inertia;

import java.io.InputStream;
import java.io.Reader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Flow;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes props with the application's JSON library and settings, and makes them fit to be public.
 * Safe from any number of threads.
 *
 * <ul>
 *   <li>A {@code Supplier}, {@code Callable}, future or {@link Prop} becomes its value.
 *   <li>A {@linkplain Builder#secret secret} is left out. Any other text whose name says password
 *       or secret gets one warning in the log.
 *   <li>A whole number that JavaScript would round becomes a string, with one warning.
 * </ul>
 */
public final class PropsJson {
  private static final System.Logger LOG = System.getLogger(PropsJson.class.getName());
  private static final int MOST_WARNINGS = 1000;

  final ValueRules rules;
  final JsonLibrary library;
  final Duration deadline;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private PropsJson(Builder builder) {
    this.rules =
        new ValueRules(
            new LinkedHashMap<>(builder.conversions),
            new LinkedHashMap<>(builder.batches),
            List.copyOf(builder.secrets),
            List.copyOf(builder.refused));
    this.library = builder.library.apply(rules);
    this.deadline = builder.deadline;
  }

  /** Starts from Jackson 2, with ISO dates. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * A map or record as a JSON object, with every prop in it, whatever its rules.
   *
   * @param view the class of a {@code @JsonView} that applies
   * @throws IllegalArgumentException with the path of a value that has no JSON form, or is late
   */
  public String write(Object props, @Nullable Class<?> view) {
    return write(props, view, Map.of());
  }

  /** The same, with more props, as far as their names are free. The view does not apply to them. */
  public String write(Object props, @Nullable Class<?> view, Map<String, ?> more) {
    List<PropsPass.Source> sources = new ArrayList<>(List.of(new PropsPass.Source(props, view)));
    if (!more.isEmpty()) {
      sources.add(new PropsPass.Source(more, null));
    }
    return new PropsPass(this, new Selection()).write(sources);
  }

  void warnOnce(String path, String message) {
    if (warned.size() < MOST_WARNINGS && warned.add(path.replaceAll("\\.\\d+", "") + message)) {
      LOG.log(System.Logger.Level.WARNING, "props." + path.replaceAll("\\p{Cntrl}", " ") + message);
    }
  }

  /** Collects the settings of a {@link PropsJson}. Not thread-safe. */
  public static final class Builder {
    private Function<ValueRules, JsonLibrary> library = Jackson2Library::withDefaults;
    private final Map<Class<?>, Function<Object, ?>> conversions = new LinkedHashMap<>();
    private final Map<Class<?>, Function<Object, Scroll<?>>> batches = new LinkedHashMap<>();
    private final List<ValueRules.Secret> secrets = new ArrayList<>();
    private final List<Class<?>> refused =
        new ArrayList<>(List.of(InputStream.class, Reader.class, Flow.Publisher.class));
    private Duration deadline = Duration.ofSeconds(30);

    private Builder() {}

    /**
     * Writes with a copy of a mapper. Its type is not named here, since an application may lack
     * Jackson 3, and a framework that inspects this class would then fail.
     *
     * @param mapper an {@code ObjectMapper} of Jackson 2 or 3
     */
    public Builder jackson(Object mapper) {
      this.library =
          mapper instanceof com.fasterxml.jackson.databind.ObjectMapper second
              ? rules -> new Jackson2Library(second, rules)
              : Jackson3Library.of(mapper);
      return this;
    }

    /**
     * Writes with another library. Suppliers, futures and conversions then work only in maps and
     * collections, and every member that is named like a secret is left out.
     */
    public Builder library(Function<Object, String> toJson) {
      this.library = rules -> new OtherLibrary(toJson, rules);
      return this;
    }

    /** Writes another value in place of each one of a type. */
    public <T> Builder convert(Class<T> type, Function<? super T, ?> conversion) {
      conversions.put(type, value -> conversion.apply(type.cast(value)));
      return this;
    }

    /** Lets {@link Props#scroll} take a type. */
    public <T> Builder scroll(Class<T> type, Function<? super T, Scroll<?>> conversion) {
      batches.put(type, value -> conversion.apply(type.cast(value)));
      return this;
    }

    /**
     * Never writes a property of a type and its subtypes, nor its text under any other name.
     *
     * @param property the name of the property in Java, such as {@code password}
     */
    public <T> Builder secret(
        Class<T> type, String property, Function<? super T, ? extends @Nullable Object> text) {
      secrets.add(new ValueRules.Secret(type, property, value -> text.apply(type.cast(value))));
      return this;
    }

    /** Fails on a type whose properties are not its value, such as a reactive stream. */
    public Builder refuse(Class<?> type) {
      refused.add(type);
      return this;
    }

    /** How long the futures in a page's props are awaited, together: 30 seconds by default. */
    public Builder deadline(Duration time) {
      this.deadline = Objects.requireNonNull(time);
      return this;
    }

    /** A writer with the settings so far. */
    public PropsJson build() {
      return new PropsJson(this);
    }
  }
}
