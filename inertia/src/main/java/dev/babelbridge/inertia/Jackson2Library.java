package dev.babelbridge.inertia;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.util.NameTransformer;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Jackson 2, following {@link ValueRules}. {@link Jackson3Library} is its twin. */
final class Jackson2Library implements JsonLibrary {
  private final ObjectWriter writer;

  Jackson2Library(ObjectMapper mapper, ValueRules rules) {
    ObjectMapper copy = mapper.copy();
    copy.setSerializerFactory(
        copy.getSerializerFactory()
            .withAdditionalSerializers(new Placeholders(rules))
            .withSerializerModifier(new Secrets(rules)));
    this.writer = copy.writer().without(SerializationFeature.WRAP_ROOT_VALUE);
  }

  static JsonLibrary withDefaults(ValueRules rules) {
    return new Jackson2Library(
        JsonMapper.builder()
            .addModules(new JavaTimeModule(), new Jdk8Module())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .build(),
        rules);
  }

  @Override
  public String write(Object value, @Nullable Class<?> view, Draft draft) {
    try {
      return (view == null ? writer : writer.withView(view))
          .withAttribute(Draft.class, draft)
          .writeValueAsString(value);
    } catch (JsonProcessingException e) {
      List<JsonMappingException.Reference> path =
          e instanceof JsonMappingException located ? located.getPath() : List.of();
      throw new Unwritable(
          path.stream()
              .map(step -> Objects.toString(step.getFieldName(), "" + step.getIndex()))
              .toList(),
          e.getOriginalMessage(),
          e);
    }
  }

  private static Draft draft(SerializerProvider provider) {
    return (Draft) provider.getAttribute(Draft.class);
  }

  private static final class Placeholders extends Serializers.Base {
    private final ValueRules rules;

    Placeholders(ValueRules rules) {
      this.rules = rules;
    }

    @Override
    public @Nullable JsonSerializer<?> findSerializer(
        SerializationConfig config, JavaType type, BeanDescription bean) {
      return rules.isReplaced(type.getRawClass()) ? new Placeholder() : null;
    }
  }

  private static final class Placeholder extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeString(draft(provider).placeholder(value));
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializerProvider provider, TypeSerializer types)
        throws IOException {
      serialize(value, out, provider);
    }
  }

  private static final class Secrets extends BeanSerializerModifier {
    private final ValueRules rules;

    Secrets(ValueRules rules) {
      this.rules = rules;
    }

    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
      for (ValueRules.Secret secret : rules.secretsOf(bean.getBeanClass())) {
        properties.removeIf(
            it -> it.getMember() != null && secret.isMember(it.getMember().getName()));
      }
      return properties;
    }

    @Override
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
      List<ValueRules.Secret> secrets = rules.secretsOf(bean.getBeanClass());
      return secrets.isEmpty() ? serializer : new SecretOwner(serializer, secrets);
    }
  }

  /** Writes as before, and notes the secrets, which may show under other names too. */
  private static final class SecretOwner extends JsonSerializer<Object>
      implements ContextualSerializer, ResolvableSerializer {
    private final JsonSerializer<Object> inner;
    private final List<ValueRules.Secret> secrets;

    @SuppressWarnings("unchecked")
    SecretOwner(JsonSerializer<?> inner, List<ValueRules.Secret> secrets) {
      this.inner = (JsonSerializer<Object>) inner;
      this.secrets = secrets;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      draft(provider).noteSecrets(value, secrets);
      inner.serialize(value, out, provider);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializerProvider provider, TypeSerializer types)
        throws IOException {
      draft(provider).noteSecrets(value, secrets);
      inner.serializeWithType(value, out, provider, types);
    }

    @Override
    public void resolve(SerializerProvider provider) throws JsonMappingException {
      if (inner instanceof ResolvableSerializer resolvable) {
        resolvable.resolve(provider);
      }
    }

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider provider, BeanProperty property)
        throws JsonMappingException {
      return new SecretOwner(provider.handleSecondaryContextualization(inner, property), secrets);
    }

    @Override
    public JsonSerializer<Object> unwrappingSerializer(NameTransformer names) {
      return new SecretOwner(inner.unwrappingSerializer(names), secrets);
    }

    @Override
    public boolean isUnwrappingSerializer() {
      return inner.isUnwrappingSerializer();
    }

    @Override
    public boolean usesObjectId() {
      return inner.usesObjectId();
    }
  }
}
