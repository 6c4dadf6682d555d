package dev.babelbridge.spring;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.context.support.AbstractResourceBasedMessageSource;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Lists the application's messages. Spring gives the text for a key, but cannot name the keys. */
final class Messages {
  private Messages() {}

  static ApplicationContext sourceFor(HttpServletRequest request) {
    return Objects.requireNonNull(RequestContextUtils.findWebApplicationContext(request));
  }

  static Map<String, String> withPrefix(String prefix, HttpServletRequest request, Locale locale) {
    ApplicationContext context = sourceFor(request);
    Map<String, String> messages = new TreeMap<>();
    for (String bundle : bundles(context)) {
      for (String key : keys(bundle, locale, context)) {
        String text = key.startsWith(prefix) ? context.getMessage(key, null, null, locale) : null;
        if (text != null) {
          messages.put(key.substring(prefix.length()), text);
        }
      }
    }
    return messages;
  }

  private static Collection<String> bundles(ApplicationContext context) {
    return context.getBean(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME)
            instanceof AbstractResourceBasedMessageSource source
        ? source.getBasenameSet()
        : List.of("messages");
  }

  private static Set<String> keys(String bundle, Locale locale, ApplicationContext context) {
    try {
      return ResourceBundle.getBundle(
              bundle.replaceFirst("^classpath:/?", ""),
              locale,
              Objects.requireNonNullElse(context.getClassLoader(), Messages.class.getClassLoader()))
          .keySet();
    } catch (MissingResourceException e) {
      return Set.of();
    }
  }
}
