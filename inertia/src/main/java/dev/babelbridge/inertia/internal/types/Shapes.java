package dev.babelbridge.inertia.internal.types;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.util.ClassUtil;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares one class. Jackson says which properties it has, and what they are called. */
final class Shapes {
  /** The getters that are never written, by the interface that has them. */
  private static final Map<String, String> SECRETS =
      Map.of(
          "org.springframework.security.core.userdetails.UserDetails", "password",
          "org.springframework.security.core.Authentication", "credentials");

  final References references;
  private final JsonSettings settings;
  private final Wrappers wrappers;
  private final ObjectMapper mapper;

  Shapes(JsonSettings settings, Wrappers wrappers, Function<Class<?>, String> names) {
    this.settings = settings;
    this.references = new References(settings, wrappers, names);
    this.wrappers = wrappers;
    this.mapper = settings.mapper();
  }

  String declaration(Class<?> type, String name) {
    StringJoiner variables = new StringJoiner(", ", "<", ">").setEmptyValue("");
    Stream.of(type.getTypeParameters()).forEach(variable -> variables.add(variable.getName()));
    JavaUse self = JavaUse.declared(type);
    String alias = alias(self);
    if (alias != null) {
      return "export type " + name + variables + " = " + alias + ";\n";
    }
    Map<String, String> members = new LinkedHashMap<>();
    JsonTypeInfo info = describe(type).getClassAnnotations().get(JsonTypeInfo.class);
    if (info != null && info.use().getDefaultPropertyName() != null && isProperty(info)) {
      String tag =
          info.property().isEmpty() ? info.use().getDefaultPropertyName() : info.property();
      members.put(tag, key(tag) + ": " + typeId(type, info));
    }
    addMembers(self, UnaryOperator.identity(), Set.of(), members);
    StringBuilder text = new StringBuilder("export interface " + name + variables + " {\n");
    members.values().forEach(member -> text.append("  ").append(member).append(";\n"));
    return text.append("}\n").toString();
  }

  private static boolean isProperty(JsonTypeInfo info) {
    return info.include() == JsonTypeInfo.As.PROPERTY;
  }

  private BeanDescription describe(Class<?> type) {
    return mapper.getSerializationConfig().introspect(mapper.constructType(type));
  }

  /** What a class is, if it is no object with properties of its own. */
  private @Nullable String alias(JavaUse self) {
    Class<?> type = self.raw();
    Optional<String> custom = customType(type);
    if (custom.isPresent()) {
      return custom.get();
    }
    BeanDescription bean = describe(type);
    JsonFormat format = type.getAnnotation(JsonFormat.class);
    if (type.isEnum() && (format == null || format.shape() != JsonFormat.Shape.OBJECT)) {
      return constants(type, bean.findJsonValueAccessor(), format);
    }
    AnnotatedMember value = bean.findJsonValueAccessor();
    if (value != null) {
      return references.of(useOf(self, value), null);
    }
    JsonTypeInfo info = bean.getClassAnnotations().get(JsonTypeInfo.class);
    if (info != null && info.include().name().startsWith("WRAPPER")) {
      return "unknown";
    }
    if (!type.isInterface() && !Modifier.isAbstract(type.getModifiers())) {
      return null;
    }
    Set<Class<?>> kinds = new LinkedHashSet<>();
    listedSubtypes(type).forEach(listed -> kinds.add(listed.value()));
    if (type.isSealed()) {
      kinds.addAll(List.of(type.getPermittedSubclasses()));
    }
    kinds.remove(type);
    StringJoiner union = new StringJoiner(" | ");
    for (Class<?> kind : kinds) {
      boolean sameVariables = kind.getTypeParameters().length == self.arguments().size();
      List<JavaUse> arguments = sameVariables ? self.arguments() : List.of();
      union.add(references.of(new JavaUse(kind, arguments, false, null), null));
    }
    return kinds.isEmpty() ? null : union.toString();
  }

  private static List<JsonSubTypes.Type> listedSubtypes(Class<?> type) {
    JsonSubTypes listed = type.getAnnotation(JsonSubTypes.class);
    return listed == null ? List.of() : List.of(listed.value());
  }

  private static List<Class<?>> supertypes(Class<?> type) {
    return ClassUtil.findRawSuperTypes(type, null, true);
  }

  private static String typeId(Class<?> type, JsonTypeInfo info) {
    if (info.use() == JsonTypeInfo.Id.CLASS) {
      return literal(type.getName());
    }
    if (info.use() != JsonTypeInfo.Id.NAME && info.use() != JsonTypeInfo.Id.SIMPLE_NAME) {
      return "string";
    }
    JsonTypeName own = type.getAnnotation(JsonTypeName.class);
    String unnamed =
        info.use() == JsonTypeInfo.Id.NAME
            ? type.getName().replaceFirst(".*\\.", "")
            : type.getSimpleName();
    return literal(
        own != null && !own.value().isEmpty()
            ? own.value()
            : supertypes(type).stream()
                .flatMap(parent -> listedSubtypes(parent).stream())
                .filter(listed -> listed.value() == type && !listed.name().isEmpty())
                .map(JsonSubTypes.Type::name)
                .findFirst()
                .orElse(unnamed));
  }

  private String constants(
      Class<?> type, @Nullable AnnotatedMember value, @Nullable JsonFormat format) {
    if (value == null
        && ((format != null && format.shape().isNumeric())
            || settings.feature("write-enums-using-index", false))) {
      return "number";
    }
    boolean byText = settings.feature("write-enums-using-to-string", settings.jackson3);
    StringJoiner union = new StringJoiner(" | ").setEmptyValue("never");
    for (Object constant : type.getEnumConstants()) {
      Object written = byText ? constant.toString() : ((Enum<?>) constant).name();
      if (value != null) {
        value.fixAccess(true);
        written = value.getValue(constant);
      } else {
        written = renamed(type, ((Enum<?>) constant).name()).orElse(written.toString());
      }
      union.add(written instanceof Number ? written.toString() : literal(String.valueOf(written)));
    }
    return union.toString();
  }

  private static Optional<String> renamed(Class<?> type, String constant) {
    return Stream.of(type.getDeclaredFields())
        .filter(field -> field.getName().equals(constant))
        .flatMap(field -> Stream.of(field.getAnnotationsByType(JsonProperty.class)))
        .map(JsonProperty::value)
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  /** What a serializer of the application's own writes cannot be known. */
  private static Optional<String> customType(AnnotatedElement place) {
    return JsonSettings.classIn(place, "JsonSerialize", "using")
        .or(() -> JsonSettings.classIn(place, "JsonSerialize", "converter"))
        .map(using -> using.getSimpleName().equals("ToStringSerializer") ? "string" : "unknown");
  }

  private void addMembers(
      JavaUse owner,
      UnaryOperator<String> rename,
      Set<Class<?>> outer,
      Map<String, String> members) {
    BeanDescription bean = describe(owner.raw());
    JsonIgnoreProperties.Value ignored =
        mapper
            .getSerializationConfig()
            .getDefaultPropertyIgnorals(owner.raw(), bean.getClassInfo());
    for (BeanPropertyDefinition property : bean.findProperties()) {
      AnnotatedMember getter = property.getAccessor();
      if (getter == null
          || (ignored != null && ignored.findIgnoredForSerialization().contains(property.getName()))
          || (property.findReferenceType() != null
              && property.findReferenceType().isBackReference())
          || isSecret(owner.raw(), property.getInternalName())) {
        continue;
      }
      JavaUse use = useOf(owner, getter);
      JsonUnwrapped unwrapped = getter.getAnnotation(JsonUnwrapped.class);
      if (unwrapped != null && unwrapped.enabled() && !outer.contains(use.raw())) {
        Set<Class<?>> around = new LinkedHashSet<>(outer);
        around.add(use.raw());
        addMembers(
            use,
            name -> rename.apply(unwrapped.prefix() + name + unwrapped.suffix()),
            around,
            members);
      } else {
        String name = rename.apply(property.getName());
        members.putIfAbsent(name, key(name) + member(bean, property, use));
      }
    }
    if (bean.findAnyGetter() != null) {
      members.put("[", "[name: string]: unknown");
    }
  }

  private static boolean isSecret(Class<?> owner, String property) {
    return supertypes(owner).stream()
        .anyMatch(type -> property.equals(SECRETS.get(type.getName())));
  }

  /** All that follows a property's name. */
  private String member(BeanDescription bean, BeanPropertyDefinition property, JavaUse use) {
    AnnotatedMember getter = property.getAccessor();
    List<AnnotatedElement> places = new ArrayList<>(List.of(getter.getAnnotated()));
    if (property.getField() != null) {
      places.add(property.getField().getAnnotated());
    }
    String type =
        places.stream()
            .flatMap(place -> customType(place).stream())
            .findFirst()
            .map(custom -> use.nullable() ? References.orNull(custom) : custom)
            .orElseGet(() -> references.of(use, getter.getAnnotation(JsonFormat.class)));
    JsonInclude.Include include =
        bean.findPropertyInclusion(JsonInclude.Value.construct(settings.inclusion(), null))
            .withOverrides(property.findInclusion())
            .getValueInclusion();
    boolean holdsNull = type.endsWith(" | null");
    boolean leftOut =
        switch (include) {
          case ALWAYS, USE_DEFAULTS -> false;
          case NON_NULL -> use.nullable();
          case NON_ABSENT -> holdsNull;
          case NON_EMPTY -> holdsNull || !type.matches("number|boolean");
          default -> true;
        };
    boolean staysNull = include == JsonInclude.Include.NON_NULL && use.raw() == Optional.class;
    if (leftOut && holdsNull && !staysNull) {
      type = type.substring(0, type.length() - " | null".length());
    }
    boolean mayLack = use.raw() == wrappers.prop() && !type.startsWith("{ data: ");
    return (leftOut || mayLack || getter.hasAnnotation(JsonView.class) ? "?: " : ": ") + type;
  }

  /** Outside {@code @NullMarked}, a property may be null unless it says otherwise. */
  private JavaUse useOf(JavaUse owner, AnnotatedMember member) {
    AnnotatedType type =
        member.getAnnotated() instanceof Method method
            ? method.getAnnotatedReturnType()
            : ((Field) member.getAnnotated()).getAnnotatedType();
    JavaUse use = owner.as(member.getDeclaringClass()).member(type);
    boolean neverNull =
        use.raw().isPrimitive()
            || use.raw() == wrappers.prop()
            || Nullness.isMarked(member.getDeclaringClass())
            || Nullness.saysNonNull(type)
            || Nullness.saysNonNull(member.getAnnotated());
    return use.withNullable(
        use.nullable() || !neverNull || Nullness.saysNullable(member.getAnnotated()));
  }

  static String key(String name) {
    return name.matches("[A-Za-z_$][\\w$]*") ? name : literal(name);
  }

  private static String literal(String text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == 0x85 || c == 0x2028 || c == 0x2029) {
        quoted.append("\\u%04x".formatted((int) c));
      } else {
        quoted.append(c == '\'' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('\'').toString();
  }
}
