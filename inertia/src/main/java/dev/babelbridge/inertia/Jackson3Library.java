package dev.babelbridge.inertia;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.util.NameTransformer;

/** Jackson 3, following {@link ValueRules}. {@link Jackson2Library} is its twin. */
final class Jackson3Library implements JsonLibrary {
  private final ObjectWriter writer;

  private Jackson3Library(ObjectMapper mapper, ValueRules rules) {
    SimpleModule module =
        new SimpleModule(Jackson3Library.class.getName()) {
          @Override
          public void setupModule(SetupContext context) {
            context.addSerializers(new Placeholders(rules));
            context.addSerializerModifier(new Secrets(rules));
          }
        };
    this.writer =
        mapper
            .rebuild()
            .addModule(module)
            .build()
            .writer()
            .without(SerializationFeature.WRAP_ROOT_VALUE);
  }

  static Function<ValueRules, JsonLibrary> of(Object given) {
    ObjectMapper mapper = (ObjectMapper) given;
    return rules -> new Jackson3Library(mapper, rules);
  }

  @Override
  public String write(Object value, @Nullable Class<?> view, Draft draft) {
    try {
      return (view == null ? writer : writer.withView(view))
          .withAttribute(Draft.class, draft)
          .writeValueAsString(value);
    } catch (JacksonException e) {
      throw new Unwritable(
          e.getPath().stream()
              .map(step -> Objects.toString(step.getPropertyName(), "" + step.getIndex()))
              .toList(),
          e.getOriginalMessage(),
          e);
    }
  }

  private static Draft draft(SerializationContext context) {
    return (Draft) context.getAttribute(Draft.class);
  }

  private static final class Placeholders extends Serializers.Base {
    private final ValueRules rules;

    Placeholders(ValueRules rules) {
      this.rules = rules;
    }

    @Override
    public @Nullable ValueSerializer<?> findSerializer(
        SerializationConfig config,
        JavaType type,
        BeanDescription.Supplier bean,
        JsonFormat.Value format) {
      return rules.isReplaced(type.getRawClass()) ? new Placeholder() : null;
    }
  }

  private static final class Placeholder extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeString(draft(context).placeholder(value));
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
      serialize(value, out, context);
    }
  }

  private static final class Secrets extends ValueSerializerModifier {
    private final ValueRules rules;

    Secrets(ValueRules rules) {
      this.rules = rules;
    }

    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config,
        BeanDescription.Supplier bean,
        List<BeanPropertyWriter> properties) {
      for (ValueRules.Secret secret : rules.secretsOf(bean.getBeanClass())) {
        properties.removeIf(
            it -> it.getMember() != null && secret.isMember(it.getMember().getName()));
      }
      return properties;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
      List<ValueRules.Secret> secrets = rules.secretsOf(bean.getBeanClass());
      return secrets.isEmpty() ? serializer : new SecretOwner(serializer, secrets);
    }
  }

  /** Writes as before, and notes the secrets, which may show under other names too. */
  private static final class SecretOwner extends ValueSerializer<Object> {
    private final ValueSerializer<Object> inner;
    private final List<ValueRules.Secret> secrets;

    @SuppressWarnings("unchecked")
    SecretOwner(ValueSerializer<?> inner, List<ValueRules.Secret> secrets) {
      this.inner = (ValueSerializer<Object>) inner;
      this.secrets = secrets;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      draft(context).noteSecrets(value, secrets);
      inner.serialize(value, out, context);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
      draft(context).noteSecrets(value, secrets);
      inner.serializeWithType(value, out, context, types);
    }

    @Override
    public void resolve(SerializationContext context) {
      inner.resolve(context);
    }

    @Override
    public ValueSerializer<?> createContextual(
        SerializationContext context, BeanProperty property) {
      return new SecretOwner(inner.createContextual(context, property), secrets);
    }

    @Override
    public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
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
