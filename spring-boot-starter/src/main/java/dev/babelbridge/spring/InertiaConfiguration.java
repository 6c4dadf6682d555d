package dev.babelbridge.spring;

import dev.babelbridge.inertia.Inertia;
import jakarta.servlet.DispatcherType;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Fits Spring MVC to Inertia's requests. An app with its own {@code render} has none of those. */
@Configuration(proxyBeanMethods = false)
class InertiaConfiguration {
  /** Before Spring Security, which is at -100, and after the filters for encodings and sessions. */
  private static final int BEFORE_SECURITY = -110;

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgeInertiaFilter")
  FilterRegistrationBean<InertiaFilter> babelBridgeInertiaFilter(
      ObjectProvider<Inertia> provider, BabelBridgeProperties properties) {
    // Filters are made before most beans can be.
    Supplier<Inertia> inertia = SingletonSupplier.of(() -> provider.getObject())::obtain;
    FilterRegistrationBean<InertiaFilter> filter =
        new FilterRegistrationBean<>(
            new InertiaFilter(inertia, BabelBridgeProperties.bytes(properties.maxBodySize())));
    filter.setOrder(BEFORE_SECURITY);
    filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
    return filter;
  }

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgeMvcConfigurer")
  WebMvcConfigurer babelBridgeMvcConfigurer() {
    return new WebMvcConfigurer() {
      @Override
      public void addInterceptors(InterceptorRegistry interceptors) {
        interceptors.addInterceptor(new FormInterceptor());
      }

      @Override
      public void addReturnValueHandlers(List<HandlerMethodReturnValueHandler> handlers) {
        handlers.add(new ReactPageHandler());
      }
    };
  }

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgeFormExceptions")
  FormExceptions babelBridgeFormExceptions() {
    return new FormExceptions();
  }

  @Bean
  @ConditionalOnMissingBean(name = "babelBridgePrecognition")
  Precognition babelBridgePrecognition(ApplicationContext context) {
    return new Precognition(context);
  }
}
