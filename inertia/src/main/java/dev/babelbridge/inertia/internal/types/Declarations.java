package dev.babelbridge.inertia.internal.types;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The text of {@code page-props.d.ts}: one declaration for each class that a page can get. */
public final class Declarations {
  /** Names that the file uses itself, or that TypeScript does not allow. */
  private static final List<String> TAKEN = List.of("Pages", "Record", "Partial");

  private final Map<Class<?>, String> names = new LinkedHashMap<>();
  private final List<Class<?>> pending = new ArrayList<>();

  private Declarations() {}

  /** The module for some records, each with the name of its page. */
  public static String of(Map<Class<?>, String> records, JsonSettings settings, Wrappers wrappers) {
    Declarations all = new Declarations();
    Shapes shapes = new Shapes(settings, wrappers, all::nameOf);
    Map<String, String> pages = new TreeMap<>();
    for (Map.Entry<Class<?>, String> page : records.entrySet()) {
      String props = shapes.references.of(new JavaUse(page.getKey(), List.of(), false, null), null);
      pages.merge(page.getValue(), props, (a, b) -> a + " | " + b);
    }
    Map<String, String> declared = new TreeMap<>();
    for (int i = 0; i < all.pending.size(); i++) {
      Class<?> type = all.pending.get(i);
      declared.put(all.nameOf(type), shapes.declaration(type, all.nameOf(type)));
    }
    StringBuilder index = new StringBuilder("/** Each page's props, by its name. */\n");
    index.append("export interface Pages {\n");
    pages.forEach((page, props) -> index.append("  " + Shapes.key(page) + ": " + props + ";\n"));
    List<String> blocks = new ArrayList<>(List.of(index.append("}\n").toString()));
    blocks.addAll(declared.values());
    return "// Written by the build, from the @ReactPage records. Edits here are lost.\n"
        + "declare module 'babel-bridge/pages' {\n"
        + String.join("\n", blocks).replaceAll("(?m)^(?=.)", "  ")
        + "}\n";
  }

  /** The simple name, with as much of the full one in front as it takes to be unique. */
  private String nameOf(Class<?> type) {
    String name = names.get(type);
    if (name == null) {
      String[] steps = type.getName().split("[.$]", -1);
      name = type.getSimpleName();
      for (int i = steps.length - 2; names.containsValue(name) || TAKEN.contains(name); i--) {
        String step = i < 0 || steps[i].isEmpty() ? "_" : steps[i];
        name = Character.toUpperCase(step.charAt(0)) + step.substring(1) + name;
      }
      names.put(type, name);
      pending.add(type);
    }
    return name;
  }
}
