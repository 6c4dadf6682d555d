package dev.babelbridge.bench.site;

import dev.babelbridge.spring.Jit;
import dev.babelbridge.ssr.FetchHandler;
import dev.babelbridge.ssr.Renderer;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;

/**
 * Serves the pages of {@code test-fixtures/ssr/load-run} in the way that the shop serves its own.
 */
@SpringBootApplication
public class Site {
  public static void main(String[] args) {
    Jit.turnOn();
    SpringApplication.run(Site.class, args);
  }

  /** A service that takes 200 ms to say whose cookie it got. */
  @Bean
  static FetchHandler backend() {
    return request -> {
      Thread.sleep(200);
      List<String> cookies = request.page().headers().getOrDefault("cookie", List.of("nobody"));
      return FetchHandler.Response.json('"' + cookies.get(0) + '"');
    };
  }

  @Controller
  static class Routes {
    private final Renderer renderer;

    Routes(Renderer renderer) {
      this.renderer = renderer;
    }

    @GetMapping("/pages/{kind}/{customer}")
    String page(
        @PathVariable("kind") String kind, @PathVariable("customer") String customer, Model model) {
      model.addAttribute("customer", customer);
      return kind;
    }

    @GetMapping("/stats")
    @ResponseBody
    Map<String, Object> stats() {
      System.gc();
      long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      return Map.of("pool", renderer.stats(), "heapMegabytes", heap >> 20);
    }
  }
}
