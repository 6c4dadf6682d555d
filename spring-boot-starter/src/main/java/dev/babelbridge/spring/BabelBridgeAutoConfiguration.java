package dev.babelbridge.spring;

import static dev.babelbridge.spring.BabelBridgeProperties.bytes;
import static java.util.Objects.requireNonNullElse;

import dev.babelbridge.ssr.FetchHandler;
import dev.babelbridge.ssr.Renderer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Renders a Spring MVC application's views with its bundled app, and serves the app's public files.
 * A {@link Renderer} bean replaces the one made here, and a {@link FetchHandler} bean answers the
 * app's calls of {@code fetch}.
 */
@AutoConfiguration
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "babel-bridge.enabled", matchIfMissing = true)
@EnableConfigurationProperties(BabelBridgeProperties.class)
@Import(MonitoringConfiguration.class)
public final class BabelBridgeAutoConfiguration {
  private static final Log LOG = LogFactory.getLog(BabelBridgeAutoConfiguration.class);
  private static final String CLASS_PATH = "classpath:";

  private final BabelBridgeProperties properties;
  private final ApplicationContext context;
  private final ClassLoader loader;
  private final EditMode edits;

  BabelBridgeAutoConfiguration(BabelBridgeProperties properties, ApplicationContext context) {
    this.properties = properties;
    this.context = context;
    this.loader = requireNonNullElse(context.getClassLoader(), getClass().getClassLoader());
    this.edits = EditMode.of(properties, loader);
  }

  @Bean
  @ConditionalOnMissingBean
  Renderer babelBridgeRenderer(ObjectProvider<FetchHandler> fetch) {
    // Looked up late, since the MVC configuration may itself want the renderer.
    ModelJson json =
        new ModelJson(
            SingletonSupplier.of(
                    () ->
                        context
                            .getBean(
                                "requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class)
                            .getMessageConverters())
                ::obtain);
    Renderer.Builder builder =
        withApp(Renderer.builder())
            .queue(properties.queue())
            .timeout(properties.timeout())
            .maxPageSize(bytes(properties.maxPageSize()))
            .environment(properties.environment())
            .propsWriter(json::write);
    Optional.ofNullable(properties.contexts()).ifPresent(builder::contexts);
    Optional.ofNullable(properties.pageCache().size())
        .ifPresent(size -> builder.pageCache(size.toBytes(), properties.pageCache().lifetime()));
    fetch.ifAvailable(builder::fetch);
    return builder.build();
  }

  private Renderer.Builder withApp(Renderer.Builder builder) {
    if (edits.sources().isPresent()) {
      BuildSources sources = edits.sources().get();
      LOG.info("Following edits in " + sources.project());
      return builder.sources(sources.bundler().build());
    }
    String bundle = properties.bundle();
    return bundle.startsWith(CLASS_PATH)
        ? builder.bundleOnClassPath(bundle.substring(CLASS_PATH.length()), loader)
        : builder.bundle(Path.of(bundle.replaceFirst("^file:", "")));
  }

  @Bean
  PageViewResolver babelBridgeViewResolver(Renderer renderer, List<RenderListener> listeners) {
    PageRequests requests = new PageRequests(new RequestBodies(bytes(properties.maxBodySize())));
    return new PageViewResolver(
        properties.viewNames(),
        new OtherViews(context),
        name -> new PageView(name, renderer, requests, listeners));
  }

  @Bean
  PublicFileMapping babelBridgePublicFiles(Renderer renderer, Environment environment) {
    String contextPath = environment.getProperty("server.servlet.context-path", "");
    if (renderer.baseUrl().equals("/") && contextPath.length() > 1) {
      LOG.warn(
          ("The context path is %1$s, but the bundle's URLs begin at /, so browsers may not find"
                  + " its scripts and styles. Give the goal `bundle` <baseUrl>%1$s</baseUrl>.")
              .formatted(contextPath));
    }
    return new PublicFileMapping(renderer);
  }

  @Bean
  PageWarmUp babelBridgeWarmUp(Renderer renderer, Environment environment) {
    return new PageWarmUp(renderer, properties, environment, edits.sources().isPresent());
  }
}
