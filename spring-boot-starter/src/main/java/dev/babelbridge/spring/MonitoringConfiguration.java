package dev.babelbridge.spring;

import dev.babelbridge.inertia.Inertia;
import dev.babelbridge.ssr.Renderer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Health and metrics, each if the application has what it takes. */
@Configuration(proxyBeanMethods = false)
class MonitoringConfiguration {
  @Bean
  RendererHealth babelBridgeRendererHealth(Renderer renderer, Inertia inertia) {
    return new RendererHealth(renderer, inertia);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterRegistry.class)
  static class Micrometer {
    @Bean
    @ConditionalOnMissingBean(name = "babelBridgeMetrics")
    RendererMetrics babelBridgeMetrics(Renderer renderer, ObjectProvider<MeterRegistry> registry) {
      return new RendererMetrics(renderer, registry.getIfUnique(() -> Metrics.globalRegistry));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(HealthIndicator.class)
  static class Boot4Health {
    @Bean
    @ConditionalOnMissingBean(name = "babelBridgeHealthIndicator")
    @ConditionalOnEnabledHealthIndicator("babel-bridge")
    HealthIndicator babelBridgeHealthIndicator(RendererHealth health) {
      return () -> Health.status(health.status()).withDetails(health.details()).build();
    }
  }

  /** Boot 3 has the same types in other packages. */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(org.springframework.boot.actuate.health.HealthIndicator.class)
  static class Boot3Health {
    @Bean
    @ConditionalOnMissingBean(name = "babelBridgeHealthIndicator")
    @org.springframework.boot.actuate.autoconfigure.health.ConditionalOnEnabledHealthIndicator(
        "babel-bridge")
    org.springframework.boot.actuate.health.HealthIndicator babelBridgeHealthIndicator(
        RendererHealth health) {
      return () ->
          org.springframework.boot.actuate.health.Health.status(health.status())
              .withDetails(health.details())
              .build();
    }
  }
}
