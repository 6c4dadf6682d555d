package dev.babelbridge.inertia;

import dev.babelbridge.inertia.Prop.Loading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which props one visit gets, and collects what the page object says about them. A header
 * can only narrow what the page has, or ask for its optional and deferred props.
 */
final class Selection {
  private final boolean partial;
  private final List<String> only;
  private final List<String> except;
  private final List<String> reset;
  private final List<String> inBrowser;
  private final boolean prepends;
  private final Map<String, List<String>> lists = new LinkedHashMap<>();
  private final Map<String, List<String>> deferred = new LinkedHashMap<>();
  private final Map<String, Object> once = new LinkedHashMap<>();
  private final Map<String, Object> scrolls = new LinkedHashMap<>();

  /** Every prop, whatever its rules: for a page that cannot ask for more. */
  Selection() {
    partial = true;
    only = except = reset = inBrowser = List.of();
    prepends = false;
  }

  Selection(Visit visit, String component) {
    boolean later = Protocol.isInertia(visit);
    partial = later && visit.header("X-Inertia-Partial-Component").orElse("").equals(component);
    only = partial ? Protocol.names(visit, "X-Inertia-Partial-Data") : List.of();
    except = partial ? Protocol.names(visit, "X-Inertia-Partial-Except") : List.of();
    reset = later ? Protocol.names(visit, "X-Inertia-Reset") : List.of();
    inBrowser = later ? Protocol.names(visit, "X-Inertia-Except-Once-Props") : List.of();
    prepends = visit.header("X-Inertia-Infinite-Scroll-Merge-Intent").orElse("").equals("prepend");
  }

  boolean narrows() {
    return !only.isEmpty() || !except.isEmpty();
  }

  /** Whether a partial reload wants the value at a path, or a part of it. It always gets errors. */
  boolean wants(String path) {
    return within(path, "errors")
        || ((only.isEmpty() || named(path)) && except.stream().noneMatch(key -> within(path, key)));
  }

  private boolean named(String path) {
    return only.stream().anyMatch(key -> within(path, key) || within(key, path));
  }

  private static boolean within(String path, String parent) {
    return path.startsWith(parent)
        && (path.length() == parent.length() || path.charAt(parent.length()) == '.');
  }

  /**
   * Whether a prop is sent.
   *
   * @param whole whether it lies in a value that is sent as a whole
   */
  boolean sends(Prop.Rules rules, String path, boolean whole) {
    if (!whole && rules.loading != Loading.ALWAYS && !wants(path)) {
      return false;
    }
    describeMerging(rules, path);
    if (rules.once) {
      String key = rules.key == null ? path : rules.key;
      Map<String, @Nullable Object> entry = new LinkedHashMap<>();
      entry.put("prop", path);
      entry.put(
          "expiresAt",
          rules.lifetime == null ? null : System.currentTimeMillis() + rules.lifetime.toMillis());
      once.put(key, entry);
      if (inBrowser.contains(key) && !rules.fresh && !named(path)) {
        return false;
      }
    }
    if (rules.loading == Loading.DEFERRED && !partial) {
      deferred.computeIfAbsent(rules.group, group -> new ArrayList<>()).add(path);
    }
    return partial || rules.loading == Loading.EAGER || rules.loading == Loading.ALWAYS;
  }

  private void describeMerging(Prop.Rules rules, String path) {
    if (rules.merging == Prop.Merging.NONE || reset.contains(path)) {
      return;
    }
    boolean scroll = rules.merging == Prop.Merging.SCROLL;
    String list =
        switch (rules.merging) {
          case DEEP -> "deepMergeProps";
          case PREPEND -> "prependProps";
          default -> scroll && prepends ? "prependProps" : "mergeProps";
        };
    List<String> parts = scroll ? List.of("data") : rules.mergePaths;
    if (parts.isEmpty()) {
      add(list, path);
    }
    parts.forEach(part -> add(list, path + "." + part));
    rules.matchOn.forEach(part -> add("matchPropsOn", path + "." + part));
  }

  void scrolled(String path, Scroll<?> batch) {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    entry.put("pageName", batch.parameter());
    entry.put("previousPage", truthy(batch.previous()));
    entry.put("nextPage", truthy(batch.next()));
    entry.put("currentPage", truthy(batch.current()));
    entry.put("reset", reset.contains(path));
    scrolls.put(path, entry);
  }

  /** The client takes the number 0 for "no such batch". */
  private static @Nullable Object truthy(@Nullable Object page) {
    return page instanceof Number number && number.longValue() == 0 ? "0" : page;
  }

  void rescued(String path) {
    add("rescuedProps", path);
  }

  private void add(String list, String path) {
    lists.computeIfAbsent(list, name -> new ArrayList<>()).add(path);
  }

  /** Adds the members of the page object that describe the props. */
  void describe(Map<String, Object> page) {
    page.putAll(lists);
    if (!deferred.isEmpty()) {
      page.put("deferredProps", deferred);
    }
    if (!once.isEmpty()) {
      page.put("onceProps", once);
    }
    if (!scrolls.isEmpty()) {
      page.put("scrollProps", scrolls);
    }
  }
}
