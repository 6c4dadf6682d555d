package dev.babelbridge.spring;

import com.fasterxml.jackson.annotation.JsonView;
import dev.babelbridge.inertia.Props;
import dev.babelbridge.inertia.ReactPage;
import dev.babelbridge.inertia.SharedProps;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Controllers for the pages in {@code test-fixtures/ssr/inertia}, behind Spring Security. */
@Controller
@EnableAutoConfiguration
class PagesApplication {
  static final AtomicInteger SAVED = new AtomicInteger();
  static final AtomicInteger LOADED = new AtomicInteger();

  public record Phone(@NotBlank String number, boolean mobile) {}

  public record Address(String city) {}

  public record Paper(String title, MultipartFile scan) {}

  public record ContactForm(
      @Size(min = 2) @NotBlank String name,
      @Min(0) Integer age,
      LocalDate born,
      boolean active,
      List<String> tags,
      Set<String> groups,
      List<@Valid Phone> phones,
      Address address,
      Map<String, Integer> scores,
      MultipartFile photo,
      List<MultipartFile> files,
      List<Paper> papers) {}

  /** A form of the older kind, with values that the request has to replace. */
  public static class Settings {
    private String note = "old";
    private List<String> tags = new ArrayList<>(List.of("old", "older"));
    private List<Settings> more = new ArrayList<>();

    public String getNote() {
      return note;
    }

    public void setNote(String note) {
      this.note = note;
    }

    public List<String> getTags() {
      return tags;
    }

    public void setTags(List<String> tags) {
      this.tags = tags;
    }

    public List<Settings> getMore() {
      return more;
    }

    public void setMore(List<Settings> more) {
      this.more = more;
    }
  }

  public record Name(@NotBlank String name) {}

  interface Summary {}

  interface Detail {}

  public record Account(
      @JsonView(Summary.class) String name, @JsonView(Detail.class) String iban) {}

  @ReactPage("Home")
  record Home(String name) {}

  @ReactPage(value = "Throws", ssr = false)
  record BrowserOnly() {}

  @Bean
  static SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(
            paths -> paths.requestMatchers("/private/**").authenticated().anyRequest().permitAll())
        .formLogin(login -> login.loginPage("/login"))
        .httpBasic(basic -> {})
        .addFilterBefore(
            (request, response, chain) -> {
              ((HttpServletResponse) response)
                  .setHeader(
                      "Content-Security-Policy", "script-src 'nonce-" + UUID.randomUUID() + "'");
              chain.doFilter(request, response);
            },
            CsrfFilter.class)
        .build();
  }

  @Bean
  static UserDetailsService users() {
    return new InMemoryUserDetailsManager(
        User.withUsername("ada").password("{noop}engine").roles("USER").build());
  }

  @Bean
  static SharedProps shared() {
    return request -> Map.of("user", request.user(), "messages", request.messages("ui."));
  }

  @GetMapping({"/", "/private/home"})
  Home home(@RequestParam(defaultValue = "Ada") String name, Model model) {
    model.addAttribute("unsent", "in the model");
    return new Home(name);
  }

  @GetMapping("/later")
  CompletableFuture<Object> later() {
    return CompletableFuture.supplyAsync(() -> new Home("Later"));
  }

  @GetMapping("/browser-only")
  BrowserOnly browserOnly() {
    return new BrowserOnly();
  }

  @GetMapping("/login")
  String login() {
    return "Login";
  }

  @GetMapping("/forget")
  ResponseEntity<Void> forget(HttpSession session) {
    session.invalidate();
    return ResponseEntity.noContent().build();
  }

  @RequestMapping("/view")
  ModelAndView view(@RequestParam String name, @RequestParam(defaultValue = "200") int status) {
    return new ModelAndView(
        name,
        name.startsWith("redirect:") ? Map.of() : Map.of("name", "Ada"),
        status == 200 ? null : HttpStatus.valueOf(status));
  }

  @GetMapping("/slow")
  ModelAndView slow(@RequestParam int millis) {
    return new ModelAndView("Slow", Map.of("millis", millis));
  }

  @GetMapping("/cached")
  ModelAndView cached() {
    return new ModelAndView("Home", Map.of("name", "Kept", PageModel.CACHE_KEY, ""));
  }

  @RequestMapping("/moved")
  ResponseEntity<Void> moved(@RequestParam String to) {
    return ResponseEntity.status(302).header("Location", to).build();
  }

  @GetMapping("/lazy")
  String lazy(Model model) {
    model.addAttribute("name", CompletableFuture.supplyAsync(() -> "Future"));
    model.addAttribute("count", (Supplier<Integer>) LOADED::incrementAndGet);
    model.addAttribute("stats", Props.deferred(() -> List.of(1, 2)));
    model.addAttribute("feed", Props.scroll(new PageImpl<>(List.of("b"), PageRequest.of(1, 1), 3)));
    return "Home";
  }

  @GetMapping("/lazy/missing")
  ModelAndView missing() {
    Supplier<String> name =
        () -> {
          throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        };
    return new ModelAndView("Home", Map.of("name", name));
  }

  @GetMapping("/private/me")
  String me(Authentication authentication, Model model) {
    model.addAttribute("authentication", authentication);
    model.addAttribute("details", User.withUsername("bob").password("$2a$hash").roles("X").build());
    return "Home";
  }

  @JsonView(Summary.class)
  @GetMapping("/account")
  String account(Model model) {
    model.addAttribute("account", new Account("Ada", "DE02"));
    return "Home";
  }

  @GetMapping({"/contacts/new", "/private/new"})
  String edit(Model model) {
    model.addAttribute("cities", List.of("Bern"));
    return "Contacts/Edit";
  }

  @RequestMapping("/contacts")
  String save(@Valid ContactForm form, BindingResult result, RedirectAttributes next) {
    if (result.hasErrors()) {
      return "Contacts/Edit";
    }
    SAVED.incrementAndGet();
    next.addFlashAttribute("message", "Saved");
    return "redirect:/";
  }

  @PostMapping("/echo")
  String echo(ContactForm form) {
    return "Home";
  }

  @PostMapping("/echo/settings")
  String echoSettings(Settings settings) {
    return "Home";
  }

  @PostMapping("/echo/parameters")
  ModelAndView echoParameters(@RequestParam String q, @RequestParam List<Integer> ids) {
    return new ModelAndView("Home", Map.of("q", q, "ids", ids));
  }

  @PostMapping("/strict/form")
  Home form(@Valid Name form) {
    SAVED.incrementAndGet();
    return new Home(form.name());
  }

  @PostMapping("/strict/body")
  Home body(@Valid @RequestBody Name form) {
    SAVED.incrementAndGet();
    return new Home(form.name());
  }

  @PostMapping("/strict/{id}")
  Home constrained(@PathVariable @Min(1) int id, @Valid Name form) {
    SAVED.incrementAndGet();
    return new Home(form.name());
  }
}
