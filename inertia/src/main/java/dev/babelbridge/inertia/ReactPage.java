package dev.babelbridge.inertia;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record as the props of a page. When a controller returns one, the page gets its
 * components, and nothing of the model.
 *
 * <pre>
 * &#64;ReactPage("Contacts/Show")
 * record ShowContact(Contact contact, List&lt;Call&gt; calls) {}
 * </pre>
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface ReactPage {
  /** The page's path in the {@code pages} folder, without its extension. */
  String value();

  /** Whether a first visit is rendered on the server. If not, the browser renders it. */
  boolean ssr() default true;
}
