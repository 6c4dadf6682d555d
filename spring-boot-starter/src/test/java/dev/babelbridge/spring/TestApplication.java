package dev.babelbridge.spring;

import dev.babelbridge.ssr.FetchHandler;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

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

  @GetMapping("/long")
  ModelAndView tooLong() {
    return new ModelAndView("Props", Map.of("id", Long.MAX_VALUE));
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
