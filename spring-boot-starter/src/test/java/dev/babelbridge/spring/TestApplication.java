package dev.babelbridge.spring;

import dev.babelbridge.ssr.FetchHandler;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Controller
@EnableAutoConfiguration
class TestApplication {
  /** The app's {@code fetch('/gate')} waits for a permit. */
  static final Semaphore GATE = new Semaphore(0);

  public record Search(String searchText) {}

  @Bean
  static FetchHandler fetchHandler() {
    return request -> {
      if (request.uri().getPath().equals("/gate")) {
        GATE.acquire();
      }
      return FetchHandler.Response.json("\"java: " + request.uri().getPath() + "\"");
    };
  }

  @Bean
  static SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.securityMatcher("/secure/**")
        .authorizeHttpRequests(paths -> paths.anyRequest().authenticated())
        .httpBasic(basic -> {})
        .build();
  }

  @Bean
  static UserDetailsService users() {
    return name -> User.withUsername(name).password("{noop}hash").roles("USER").build();
  }

  @Bean
  static WebMvcConfigurer cors() {
    return new WebMvcConfigurer() {
      @Override
      public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/assets/**").allowedOrigins("https://shop.example");
      }
    };
  }

  @Bean
  static RendererCustomizer customizer() {
    return builder -> builder.environment(Map.of("FROM", "the customizer"));
  }

  @GetMapping("/secure/cached")
  ModelAndView cachedForUser(@RequestParam String view, @RequestHeader("X-Prop") String prop) {
    return new ModelAndView(view, Map.of(PageModel.CACHE_KEY, "same", "prop", prop));
  }

  @GetMapping("/secure/visitor")
  String visitor(Search search, BindingResult result, HttpServletResponse response) {
    response.setHeader("Content-Security-Policy", "script-src 'nonce-abc'");
    result.rejectValue("searchText", "short", "Too short");
    return "Visitor";
  }

  @GetMapping("/public-props")
  ModelAndView publicProps() {
    return new ModelAndView("Props")
        .addObject("id", Long.MAX_VALUE)
        .addObject("later", CompletableFuture.completedFuture(7))
        .addObject("user", users().loadUserByUsername("ada"));
  }

  @PostMapping("/store")
  String store(@RequestParam MultipartFile file, @RequestParam String view) throws IOException {
    File stored = new File("target/upload.bin").getAbsoluteFile();
    file.transferTo(stored);
    return view;
  }

  @Bean
  static View report() {
    return new View() {
      @Override
      public String getContentType() {
        return "text/html";
      }

      @Override
      public void render(
          Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
          throws IOException {
        response.getWriter().print("a view bean");
      }
    };
  }

  @RequestMapping("/views/{name}")
  String view(@PathVariable String name, Model model) {
    model.addAttribute("name", "Ada");
    return name;
  }

  @GetMapping("/named")
  String named(@RequestParam String view, Model model) {
    return view(view, model);
  }

  @GetMapping("/search")
  String search(@ModelAttribute Search search, Model model) {
    model.addAttribute("day", LocalDate.of(2026, 3, 1));
    return "Props";
  }

  @GetMapping("/cycle")
  ModelAndView cycle() {
    List<Object> list = new ArrayList<>();
    list.add(Map.of("parent", list));
    return new ModelAndView("Props", Map.of("list", list));
  }

  @GetMapping("/gone")
  ModelAndView gone() {
    return new ModelAndView("Gone", HttpStatus.GONE);
  }

  @GetMapping("/cookies")
  String cookies(HttpServletResponse response) {
    response.addCookie(new Cookie("session", "7"));
    response.setHeader("Cache-Control", "no-store");
    return "Cookies";
  }

  @GetMapping("/cached/{key}")
  ModelAndView cached(@PathVariable String key) {
    return new ModelAndView("Count", Map.of(PageModel.CACHE_KEY, key));
  }

  @GetMapping("/assets/**")
  String catchAll() {
    return "CatchAll";
  }
}
