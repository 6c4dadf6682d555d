package dev.babelbridge.spring;

import static dev.babelbridge.spring.BabelBridgeProperties.bytes;
import static java.util.Objects.requireNonNullElse;

import dev.babelbridge.inertia.Inertia;
import dev.babelbridge.inertia.PropsJson;
import dev.babelbridge.inertia.SharedProps;
import dev.babelbridge.ssr.FetchHandler;
import dev.babelbridge.ssr.Renderer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Renders a Spring MVC application's views with its bundled app, and serves the app's public files.
 *
 * <p>A {@link Renderer}, {@link PropsJson} or {@link Inertia} bean replaces the one made here. To
 * keep the starter's settings, build it from an injected {@code Renderer.Builder} or {@code
 * PropsJson.Builder}, or declare a {@link RendererCustomizer}. Any other bean is replaced by one of
 * its name. A {@link FetchHandler} bean answers the app's calls of {@code fetch}, and each {@link
 * SharedProps} bean adds props to every page.
 */
@AutoConfiguration
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "babel-bridge.enabled", matchIfMissing = true)
@EnableConfigurationProperties(BabelBridgeProperties.class)
@Import({InertiaConfiguration.class, MonitoringConfiguration.class})
public final class BabelBridgeAutoConfiguration {
  private static final Log LOG = LogFactory.getLog(BabelBridgeAutoConfiguration.class);
  private static final String CLASS_PATH = "classpath:";

  private final BabelBridgeProperties properties;
  private final ApplicationContext context;
  private final ClassLoader loader;
  private final String contextPath;
  private final DevMode dev;

  /** Looked up late, since the MVC configuration may itself want the renderer. */
  private final Supplier<PropsJson> json;

  BabelBridgeAutoConfiguration(BabelBridgeProperties properties, ApplicationContext context) {
    this.properties = properties;
    this.context = context;
    this.loader = requireNonNullElse(context.getClassLoader(), getClass().getClassLoader());
    this.contextPath = context.getEnvironment().getProperty("server.servlet.context-path", "");
    this.dev = DevMode.of(properties, loader);
    this.json = SingletonSupplier.of(() -> context.getBean(PropsJson.class))::obtain;
  }

  @Bean
  DevMode babelBridgeDevMode() {
    return dev;
  }

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgeDevModeFilter")
  DevModeFilter.Registration babelBridgeDevModeFilter(ObjectProvider<Renderer> provider) {
    // Filters are made before most beans can be.
    Supplier<Renderer> renderer = SingletonSupplier.of(() -> provider.getObject())::obtain;
    return new DevModeFilter.Registration(new DevModeFilter(renderer), dev.isOn(), context);
  }

  @Bean
  @Scope(BeanDefinition.SCOPE_PROTOTYPE)
  @ConditionalOnMissingBean
  PropsJson.Builder babelBridgePropsJsonBuilder() {
    return SpringJson.builder(context).deadline(properties.propsTimeout());
  }

  @Bean
  @Lazy
  @ConditionalOnMissingBean
  PropsJson babelBridgePropsJson(PropsJson.Builder builder) {
    return builder.build();
  }

  @Bean
  @Scope(BeanDefinition.SCOPE_PROTOTYPE)
  @ConditionalOnMissingBean
  Renderer.Builder babelBridgeRendererBuilder(
      ObjectProvider<FetchHandler> fetch, ObjectProvider<RendererCustomizer> customizers) {
    Renderer.Builder builder =
        Renderer.builder()
            .queue(properties.queue())
            .timeout(properties.timeout())
            .maxPageSize(bytes(properties.maxPageSize()))
            .environment(properties.environment())
            .propsWriter(
                props ->
                    props instanceof WrittenProps written
                        ? written.json
                        : json.get().write(props, null));
    String bundle = properties.bundle();
    if (dev.isOn()) {
      dev.apply(builder, contextPath);
      properties.devHosts().forEach(builder::allowHost);
    } else if (bundle.startsWith(CLASS_PATH)) {
      builder.bundleOnClassPath(bundle.substring(CLASS_PATH.length()), loader);
    } else {
      builder.bundle(Path.of(bundle.replaceFirst("^file:", "")));
    }
    Optional.ofNullable(properties.contexts()).ifPresent(builder::contexts);
    Optional.ofNullable(properties.pageCache().size())
        .ifPresent(size -> builder.pageCache(size.toBytes(), properties.pageCache().lifetime()));
    builder.staleWhileRevalidate(properties.pageCache().staleWhileRevalidate());
    fetch.ifAvailable(builder::fetch);
    customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
    return builder;
  }

  @Bean
  @ConditionalOnMissingBean
  Renderer babelBridgeRenderer(Renderer.Builder builder) {
    return builder.build();
  }

  @Bean
  @ConditionalOnMissingBean
  Inertia babelBridgeInertia(Renderer renderer, List<RenderListener> listeners) {
    return Inertia.builder(renderer)
        .json(json)
        .deadline(properties.ssr().deadline())
        .strict(requireNonNullElse(properties.ssr().strict(), dev.isOn() || dev.inTest()))
        .listener(render -> listeners.forEach(listener -> listener.firstVisit(render)))
        .build();
  }

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgeViewResolver")
  PageViewResolver babelBridgeViewResolver(
      Renderer renderer,
      Inertia inertia,
      List<SharedProps> sharedProps,
      List<RenderListener> listeners) {
    SharedProps shared =
        visit -> {
          Map<String, Object> all = new LinkedHashMap<>();
          sharedProps.forEach(some -> all.putAll(some.get(visit)));
          return all;
        };
    PageRequests requests =
        new PageRequests(new RequestBodies(bytes(properties.maxBodySize())), json, shared);
    return new PageViewResolver(
        properties.viewNames(),
        new OtherViews(context),
        new InertiaView.Setup(renderer, inertia, shared, properties.ssr().enabled()),
        name -> new RenderedView(name, renderer, requests, listeners));
  }

  @Bean
  KnownPageResolver babelBridgeKnownPages(ObjectProvider<PageViewResolver> views) {
    return new KnownPageResolver(views.getIfAvailable());
  }

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgePublicFiles")
  PublicFileMapping babelBridgePublicFiles(Renderer renderer) {
    if (renderer.baseUrl().equals("/") && contextPath.length() > 1) {
      LOG.warn(
          ("The context path is %1$s, but the bundle's URLs begin at /, so browsers may not find"
                  + " its scripts and styles. Give the goal `bundle` <baseUrl>%1$s</baseUrl>.")
              .formatted(contextPath));
    }
    return new PublicFileMapping(renderer);
  }

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgeWarmUp")
  PageWarmUp babelBridgeWarmUp(Renderer renderer, Inertia inertia) {
    return new PageWarmUp(renderer, inertia, properties, context.getEnvironment(), dev);
  }
}
