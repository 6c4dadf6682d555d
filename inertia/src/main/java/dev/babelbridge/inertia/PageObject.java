package dev.babelbridge.inertia;

import dev.babelbridge.inertia.PropsPass.Plain;
import dev.babelbridge.inertia.PropsPass.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes what the protocol calls the page object: the component, its props and all about them. */
final class PageObject {
  private PageObject() {}

  static String write(InertiaPage page, Visit visit, String version, PropsJson json) {
    List<Source> sources = new ArrayList<>(List.of(new Source(page.props, page.jsonView)));
    for (Map<String, ?> more : List.of(page.flash, page.shared)) {
      if (!more.isEmpty()) {
        sources.add(new Source(more, null));
      }
    }
    sources.add(new Source(new Plain(Map.of("errors", Protocol.errors(visit, page.errors))), null));
    Selection selection = new Selection(visit, page.component);
    String props = new PropsPass(json, selection).write(sources);

    Map<String, Object> members = new LinkedHashMap<>();
    members.put("component", page.component);
    members.put("url", Protocol.pageUrl(visit));
    members.put("version", version);
    if (page.encryptHistory) {
      members.put("encryptHistory", true);
    }
    if (page.clearHistory) {
      members.put("clearHistory", true);
    }
    if (page.preserveFragment) {
      members.put("preserveFragment", true);
    }
    if (!page.shared.isEmpty()) {
      members.put("sharedProps", page.shared.keySet());
    }
    selection.describe(members);

    StringBuilder text = new StringBuilder(props.length() + 256);
    PlainJson.append(members, text);
    text.setCharAt(text.length() - 1, ',');
    if (!page.flash.isEmpty()) {
      text.append("\"flash\":").append(json.write(page.flash, null)).append(',');
    }
    return text.append("\"props\":").append(props).append('}').toString();
  }
}
