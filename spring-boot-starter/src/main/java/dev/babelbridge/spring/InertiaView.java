package dev.babelbridge.spring;

import dev.babelbridge.inertia.Inertia;
import dev.babelbridge.inertia.InertiaPage;
import dev.babelbridge.inertia.Protocol;
import dev.babelbridge.inertia.SharedProps;
import dev.babelbridge.ssr.Renderer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of the pages in the app's {@code pages} folder. */
final class InertiaView extends PageView {
  /** What all such views have in common. */
  record Setup(Renderer renderer, Inertia inertia, SharedProps shared, boolean ssr) {}

  private final String name;
  private final Setup setup;
  private final @Nullable Integer errorStatus;

  /**
   * With an error status, that is the page's one prop: Boot's model may hold an exception's text.
   */
  InertiaView(String name, Setup setup, @Nullable Integer errorStatus) {
    super(setup.renderer());
    this.name = name;
    this.setup = setup;
    this.errorStatus = errorStatus;
  }

  @Override
  void render(PageContent content, ServletVisit visit, HttpServletResponse response)
      throws IOException {
    HttpServletRequest request = visit.request();
    Map<String, List<String>> errors = content.errors(visit.locale());
    boolean refusedForm = !errors.isEmpty() && !visit.reads() && errorStatus == null;
    if (refusedForm
        && setup.inertia().pages().contains(name)
        && FormErrors.sendBack(errors, visit, response)) {
      return;
    }
    Object props =
        errorStatus != null
            ? Map.of("status", errorStatus)
            : refusedForm ? content.propsWithoutForms() : content.props();
    InertiaPage page =
        new InertiaPage(name, props)
            .jsonView(errorStatus == null ? content.jsonView() : null)
            .shared(setup.shared().get(visit))
            .flash(content.flash())
            .errors(errors)
            .encryptHistory(content.isOn(PageModel.ENCRYPT_HISTORY))
            .clearHistory(content.isOn(PageModel.CLEAR_HISTORY))
            .preserveFragment(content.isOn(PageModel.PRESERVE_FRAGMENT));
    if (!Protocol.isInertia(visit)) {
      page.ssr(setup.ssr() && content.allowsSsr())
          .nonce(CspNonce.of(request, response))
          .cacheKey(visit.reads() ? content.cacheKey() : null);
    }
    Csrf.shareWithInertia(request, response);
    Answers.send(setup.inertia().answer(visit, page), response);
  }
}
