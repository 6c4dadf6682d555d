package dev.babelbridge.spring;

import jakarta.servlet.http.Part;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.multipart.MultipartFile;

/**
 * Turns a tree of fields into the parameters that a browser's form would have sent. So Spring's own
 * binder does the binding, with the application's converters, allowed fields and validators.
 */
final class FormParameters {
  /** As many as Tomcat takes in a form. */
  private static final int MOST_PARAMETERS = 10_000;

  private static final int LONGEST_NAME = 1000;

  private final Map<String, String[]> parameters = new LinkedHashMap<>();
  private final boolean multipart;

  private FormParameters(boolean multipart) {
    this.multipart = multipart;
  }

  /** The simple fields and lists of them, and all that one of the form objects has a place for. */
  static Map<String, String[]> of(
      Map<String, ?> fields, List<MethodParameter> forms, boolean multipart) {
    FormParameters simple = new FormParameters(multipart);
    FormParameters typed = new FormParameters(multipart);
    Map<String, ?> rest = new LinkedHashMap<>(fields);
    for (MethodParameter form : forms) {
      ResolvableType type = unwrap(ResolvableType.forMethodParameter(form));
      typed.addObject("", fields, type);
      rest.keySet().removeIf(name -> typeOf(type, name) != null);
    }
    rest.forEach(
        (name, value) -> {
          List<?> items = value instanceof List<?> list ? list : Collections.singletonList(value);
          if (value != null && !items.isEmpty() && areSimple(items)) {
            simple.parameters.put(name, texts(items));
          }
        });
    simple.parameters.putAll(typed.parameters);
    return simple.parameters;
  }

  private void addObject(String prefix, Map<?, ?> members, ResolvableType type) {
    members.forEach(
        (name, value) -> {
          ResolvableType member = typeOf(type, name.toString());
          if (member != null) {
            add(prefix + name, value, member, type.toClass().isRecord());
          }
        });
    if (type.toClass().isRecord()) {
      // No field is sent for an empty list in an upload, nor for a checkbox that is not checked.
      for (RecordComponent component : type.toClass().getRecordComponents()) {
        ResolvableType member = ResolvableType.forType(component.getGenericType());
        boolean hasEmptyValue =
            component.getType() == boolean.class
                || (multipart && isList(member) && !isFile(item(member)));
        if (hasEmptyValue && !members.containsKey(component.getName())) {
          clear(prefix + component.getName());
        }
      }
    }
  }

  private void add(String path, @Nullable Object value, ResolvableType type, boolean inRecord) {
    boolean structured = isList(type) || isMap(type) || isFile(type);
    if (value == null || (structured && value.equals(""))) {
      addNull(path, type);
    } else if (value instanceof String text) {
      put(path, text);
    } else if (isList(type)) {
      addList(path, indexed(value), type, inRecord);
    } else if (isMap(type)) {
      Map<?, ?> entries = indexed(value);
      entries.forEach(
          (key, member) ->
              add(path + "[" + key + "]", member, unwrap(type.asMap().getGeneric(1)), false));
      if (entries.isEmpty()) {
        clear(path);
      }
    } else if (value instanceof Map<?, ?> members && !BeanUtils.isSimpleValueType(type.toClass())) {
      addObject(path + ".", members, type);
    } else {
      throw InertiaRequest.refusal(400, "A field has a list or an object in place of one value");
    }
  }

  /** Spring converts an empty text to null for numbers, dates and enums, but not for a string. */
  private void addNull(String path, ResolvableType type) {
    Class<?> raw = type.toClass();
    if (raw != String.class && raw != boolean.class && BeanUtils.isSimpleValueType(raw)) {
      put(path, "");
    } else if (!path.endsWith("]")) {
      clear(path);
    }
  }

  private void addList(String path, Map<?, ?> items, ResolvableType type, boolean inRecord) {
    if (items.isEmpty()) {
      clear(path);
    } else if (isFile(item(type))) {
      // The files are parts. Only a null can be here.
      return;
    } else if (!areSimple(items.values())) {
      items.forEach(
          (index, value) -> {
            if (!index.toString().matches("\\d{1,4}")) {
              throw InertiaRequest.refusal(400, "A list is too long, or is sent as an object");
            }
            add(path + "[" + index + "]", value, item(type), false);
          });
    } else {
      addTexts(path, texts(items.values()), type, inRecord);
    }
  }

  /** Spring would split a lone text at its commas, and take an empty one for no item. */
  private void addTexts(String path, String[] texts, ResolvableType type, boolean inRecord) {
    String first = texts[0];
    if (texts.length > 1
        || !(first.isEmpty() || first.contains(",") || !first.equals(first.trim()))) {
      put(path, texts);
    } else if (Set.class.isAssignableFrom(type.toClass())) {
      put(path, first, first);
    } else {
      if (!inRecord) {
        put(path, "");
      }
      put(path + "[0]", first);
    }
  }

  /** Spring's marker for a field that is there but has no value: null, false or an empty list. */
  private void clear(String path) {
    put(WebDataBinder.DEFAULT_FIELD_MARKER_PREFIX + path, "on");
  }

  private void put(String path, String... values) {
    if (parameters.size() >= MOST_PARAMETERS || path.length() > LONGEST_NAME) {
      throw InertiaRequest.refusal(
          413, "The form has too many fields, or their names are too long");
    }
    parameters.put(path, values);
  }

  private static Map<?, ?> indexed(Object listOrMap) {
    if (listOrMap instanceof Map<?, ?> map) {
      return map;
    }
    Map<Integer, @Nullable Object> items = new LinkedHashMap<>();
    ((List<?>) listOrMap).forEach(item -> items.put(items.size(), item));
    return items;
  }

  private static boolean areSimple(Collection<?> items) {
    return items.stream().allMatch(item -> item == null || item instanceof String);
  }

  private static String[] texts(Collection<?> items) {
    return items.stream().map(item -> Objects.toString(item, "")).toArray(String[]::new);
  }

  private static boolean isList(ResolvableType type) {
    return type.isArray() || Collection.class.isAssignableFrom(type.toClass());
  }

  private static boolean isMap(ResolvableType type) {
    return Map.class.isAssignableFrom(type.toClass());
  }

  private static boolean isFile(ResolvableType type) {
    return type.toClass() == MultipartFile.class || type.toClass() == Part.class;
  }

  private static ResolvableType item(ResolvableType list) {
    return list.isArray() ? list.getComponentType() : list.asCollection().getGeneric(0);
  }

  private static ResolvableType unwrap(ResolvableType type) {
    return type.toClass() == Optional.class ? type.getGeneric(0) : type;
  }

  private static @Nullable ResolvableType typeOf(ResolvableType owner, String name) {
    PropertyDescriptor property = BeanUtils.getPropertyDescriptor(owner.toClass(), name);
    Method setter = property == null ? null : property.getWriteMethod();
    if (setter != null) {
      return unwrap(ResolvableType.forMethodParameter(setter, 0, owner.toClass()));
    }
    Field field = ReflectionUtils.findField(owner.toClass(), name);
    return field == null || Modifier.isStatic(field.getModifiers())
        ? null
        : unwrap(ResolvableType.forField(field, owner));
  }
}
